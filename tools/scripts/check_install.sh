#!/bin/bash
# Install hyptools in clean environments outside the checkout, and use it there.
# Arguments: any of wheel, sdist and git; by default all three.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
python=${PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$python" -m venv builder
builder/bin/pip install --quiet build
builder/bin/python -m build --outdir dist "$checkout" >/dev/null  # the wheel, from the sdist
if tar --list --file dist/*.tar.gz | grep -E '/(node_modules|\.venv[^/]*)/'; then exit 1; fi

for route in ${@:-wheel sdist git}; do
    mkdir "$work/$route"
    cd "$work/$route"
    "$python" -m venv env
    (
        source env/bin/activate
        case $route in
            wheel) from=file://$(echo "$work"/dist/*.whl) ;;
            sdist) from=file://$(echo "$work"/dist/*.tar.gz) ;;
            git) from=git+file://localhost$checkout ;;
            *) echo "Unknown route $route; choose from wheel, sdist, git." >&2; exit 2 ;;
        esac

        # The library alone, without Jupyter.
        pip install --quiet "hyptools @ $from"
        python -c 'import importlib.util as u; assert not u.find_spec("ipywidgets")'
        installed=$(python -c 'import hyptools; print(hyptools.__path__[0])')
        for file in $(cd "$checkout/hyptools" && find . -name '*.js' -o -name '*.css'); do
            cmp "$checkout/hyptools/$file" "$installed/$file"
        done
        hyptools map worm --output map.html | grep AUROC
        grep -q AVAL map.html
        hyptools embed drosophila --output xy.csv --plot disks.png | grep AUROC
        test -s xy.csv
        test -s disks.png
        hyptools fetch networks
        HYPTOOLS_DATA=networks hyptools embed football | grep AUROC

        pip install --quiet "hyptools[course] @ $from"
        hyptools lessons course
        test ! -e course/solutions
        echo "my work" >course/01_hyperbolic_plane.ipynb
        hyptools lessons course --solutions
        grep -qx "my work" course/01_hyperbolic_plane.ipynb
        test -s course/solutions/01_hyperbolic_plane.ipynb
        jupyter execute course/09_your_own_network.ipynb course/10_reproducing_the_paper.ipynb
    )
    echo "$route: works"
done

"""The commands `embed` and `map`: read a network, place its nodes, write files, print scores."""

import argparse
from pathlib import Path

import networkx as nx

from .. import datasets
from ..analysis.assessment import assess
from ..analysis.recipe import Plan, Recipe, attribute_names
from ..embedding import Embedding
from ..files import read_network
from ..metrics.results import LABELS, Scores
from ..metrics.scores import evaluate
from . import outputs
from .flags import flag
from .options import EMBEDDING, FITTING, READING, given

# Scoring every destination takes time in proportion to N², and above this size far longer than
# `fit` itself. A sample of destinations is scored instead.
MOST_NODES_SCORED_IN_FULL = 10_000
SAMPLED_DESTINATIONS = 500


def embed_file(args: argparse.Namespace) -> None:
    """Embed a network's largest component by a method of the paper, and print the scores."""
    recipe = Recipe(args.method, args.d, args.weights_as, options=given(args, EMBEDDING))
    plan = _read(args, recipe)
    emb = recipe.embed(plan.net)
    _write(args, plan, emb, EMBEDDING)
    _print_scores(evaluate(plan.net, emb))


def map_file(args: argparse.Namespace) -> None:
    """Fit a map to a network, print the scores, and write a page to explore."""
    recipe = Recipe(None, args.d, args.weights_as, args.largest_component, given(args, FITTING))
    plan = _read(args, recipe)
    emb = recipe.embed(plan.net)
    if emb.parameters.get("two_mode"):
        print("two sides: every link joins one side to the other, so only such pairs were fitted")
    if args.assess:
        plan.notes.extend(_assessment(plan, args))
    _write(args, plan, emb, FITTING)
    # The scores come last, so that the files exist even if scoring is interrupted.
    destinations = SAMPLED_DESTINATIONS if len(plan.net) > MOST_NODES_SCORED_IN_FULL else None
    _print_scores(evaluate(plan.net, emb, destinations=destinations))
    if not (outputs.paths(args) or args.table):
        print("No file was written; for a page to explore, add -o map.html")


def _assessment(plan: Plan, args: argparse.Namespace) -> list[str]:
    """Print what `assess` finds, and return its sentences. Its refusal does not cost the map."""
    try:
        sentences = list(assess(plan.net, **given(args, ["seed"])).sentences)
    except ValueError as error:
        sentences = [f"The network was not assessed. {error}"]
    else:
        if args.weights_as:
            sentences.append("These tests used maps that were made without the weights.")
    print("", *sentences, sep="\n", flush=True)
    return sentences


def _read(args: argparse.Namespace, recipe: Recipe) -> Plan:
    """Read the network, and print what was read and what will be mapped."""
    outputs.check(args)
    G = _load(args)
    plan = recipe.plan(G)
    known = attribute_names(G)
    for name in args.attribute or []:
        if name not in known:
            listed = ", ".join(map(repr, known)) or "none; --nodes reads them from a table"
            raise ValueError(f"The nodes have no attribute {name!r}. They have {listed}.")
    print("\n".join(plan.report))
    others = [flag("attribute", name) for name in known if name not in ("label", "group")]
    if others and not args.attribute:
        print(f"to show the nodes' attributes on a page, add any of: {' '.join(others)}")
    print(end="", flush=True)  # the slow work comes next
    return plan


def _load(args: argparse.Namespace) -> nx.Graph:
    """The graph in the user's file, or the named network."""
    reading = given(args, READING)
    path = Path(args.network)
    if path.exists() and not path.is_dir():
        return read_network(path, weights_as=args.weights_as, **reading)
    names = datasets.BUNDLED + datasets.PAPER
    if args.network not in names:
        raise ValueError(f"{args.network} is no file, nor one of the networks {', '.join(names)}.")
    for name in reading:
        if name != "directed":
            raise ValueError(f"{flag(name)} applies to files only; leave it out.")
    return _with_direction(datasets.load(args.network), args.directed, args.weights_as)


def _with_direction(G: nx.Graph, directed: bool | None, weights_as: str | None) -> nx.Graph:
    """Of two opposite links made one, strengths add up, and of lengths the shorter counts."""
    if directed in (None, G.is_directed()):
        return G
    if directed:
        return G.to_directed()
    H = G.to_undirected()
    for s, t, w in G.edges(data="weight"):
        if w is not None and s != t and G.has_edge(t, s):
            back = G[t][s]["weight"]
            H[s][t]["weight"] = min(w, back) if weights_as == "lengths" else w + back
    return H


def _write(args: argparse.Namespace, plan: Plan, emb: Embedding, flags: dict) -> None:
    """Say how the map was made, and write the files."""
    settings = [flag("d", emb.d)]
    for name in flags:
        value = emb.parameters.get(name)
        if value is not None:
            settings.append(
                flag(name, float(f"{value:.4g}") if isinstance(value, float) else value)
            )
    if args.weights_as:
        settings.append(flag("weights_as", args.weights_as))
    print(f"\nEmbedding: {emb.method}, {len(emb)} nodes, {emb.geometry} ({' '.join(settings)})")

    for path in outputs.paths(args):
        outputs.write(path, plan.net, emb, args.attribute or [], plan.notes)
        print(f"Wrote {path}", flush=True)
        if path.suffix.lower() == ".html":
            print(outputs.page_contents(path, args.attribute or []))
    if args.table:
        from ..analysis.table import node_table, write_table  # pandas is slow to import

        write_table(args.table, node_table(plan.net, emb))
        print(f"Wrote {args.table}, with a row for each of the {len(emb):,} mapped nodes")


def _print_scores(scores: Scores) -> None:
    pairs = "sampled pairs" if scores.sampled else "all pairs"
    if scores.destinations:
        pairs = f"the pairs with {scores.destinations} sampled destinations"
    print(f"Scores on {pairs}, with no link held out:")
    for name, value in scores.to_dict().items():
        print(f"  {LABELS[name]:<20}{value:.3f}")
    print(
        "Mapping accuracy and routing count only the pairs that a path connects: "
        f"{scores.connected_share:.1%} of all pairs."
    )

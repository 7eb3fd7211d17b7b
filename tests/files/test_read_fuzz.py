"""Seeded property tests: what is written is read back, and damage gives only a ValueError."""

import csv
import gzip
import io
import math
import re
from collections import Counter

import networkx as nx
import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from hyptools.files import FORMATS, read_network, summary
from hyptools.files.question import Question

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
labels = (
    st.text("ab07e.,;|\"' #%<ë-", min_size=1, max_size=5)
    .map(str.strip)
    .filter(lambda label: label and not re.match("[#%]+( |$)", label))  # that starts a comment
)


def samples():
    G = nx.DiGraph([("a", "b c", {"weight": 1.5}), ("b c", "d", {"weight": 2.0})])
    writers = (nx.generate_gml, nx.generate_graphml, nx.generate_pajek)
    texts = ["\n".join(write(G)) for write in writers] + [
        '<gexf><graph><nodes><node id="1" label="a"/><node id="2"/></nodes>'
        '<edges><edge source="1" target="2" weight="2"/></edges></graph></gexf>',
        "Title\nsource;target;weight;type\na;b;1,5;Directed\nb;c;2;Undirected\n",
        "% sym\n1 2 3\n2 3 4\n",
        ",a,b,c\na,0,1,2\nb,1,0,0\nc,0,0,0\n",
        "*Network n\n*Vertices 2 1\n*Matrix\n1\n*Partition p\n*Vertices 2\n1\n2\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5\n2 3 2\n",
        "dl n=2 nm=1 format=lowerhalf\nlabels embedded\ndata:\na b\na 0\nb 1 0\n",
        "dl n=3 format=edgelist1\nlabels:\na,b,c\ndata:\n1 2 3\n2 3\n",
        'strict digraph g { a -> {b "c"} [weight=2]; b:n -> c }',
        '{"nodes": [{"id": "a"}, {"id": 1}], "links": [{"source": "a", "target": 1, "value": 2}]}',
        "# a\nb 1.5\n# b\nc\n",
        "a pp b c\nd\n",
        "a 1\nb {'weight': 2}\nb 0\n",
        "a: b, c\nb: c\n",
        "id,friend1,friend2\n1,2,3\n2,3,\n3,1,0\n",
        'name,friends\na,"b,c"\nb,c\nc,a\n',
        "i,j,tie\n1,2,1\n1,3,0\n2,1,0\n2,3,1\n3,1,NA\n3,2,0\n",
        ",a,b,Total\na,0,1,1\nb,NA,0,0\nTotal,0,1,1\n",
    ]
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["a", "b", 1])
    book.save(file)
    return [text.encode() for text in texts] + [gzip.compress(b"a b\n", mtime=0), file.getvalue()]


SAMPLES = samples()
SCRAPS = [bytes([byte]) for byte in b"\n\r\t ,;\"'[]<>*#%-.019ae\0\xff"] + [b"", b"nan", b"9" * 30]
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), st.sampled_from(SCRAPS)), max_size=4)


def reads_or_explains(data, **options):
    try:
        G = read_network(data, **options)
    except ValueError as error:
        readings = error.readings if type(error) is Question else []
        assert readings or type(error) is ValueError
        assert len(str(error).splitlines()) == (1 + len(readings) if len(readings) > 1 else 1)
        for reading in readings:
            G = read_network(data, **options | reading.options)
            assert (len(G), G.size()) == (reading.nodes, reading.links)
    else:
        assert type(G) in (nx.Graph, nx.DiGraph)
        assert all(isinstance(node, str) for node in G)
        assert all(math.isfinite(w) for _, _, w in G.edges(data="weight", default=1))
        assert summary(G).nodes == len(G) > 0


@settings(seeded, max_examples=800)
@given(st.integers(0, len(SAMPLES) - 1), edits)
def test_damaged_files(sample, edits):
    data = SAMPLES[sample]
    for place, length, scrap in edits:
        i = int(place * len(data))
        data = data[:i] + scrap + data[i + length :]
    reads_or_explains(data)


@seeded
@given(
    st.lists(st.sampled_from(SCRAPS), max_size=25).map(b"".join),
    st.sampled_from([None, *FORMATS]),
)
def test_noise(data, format):
    reads_or_explains(data, format=format)
    reads_or_explains(b"a 1\n1 0", groups=data)


@seeded
@given(
    st.lists(st.tuples(labels, labels, st.integers(-9, 9).filter(bool)), min_size=1, max_size=8),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
    st.sampled_from(["utf-8", "utf-16"]),
)
def test_csv_round_trip(rows, delimiter, quoting, encoding):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=quoting)
    writer.writerows([("source", "target", "weight"), *rows])
    expected = Counter()
    for u, v, w in rows:
        expected[u, v] += w
    G = read_network(file.getvalue().encode(encoding))
    assert {(u, v): w for u, v, w in G.edges(data="weight")} == dict(expected)


@seeded
@given(st.lists(st.tuples(labels, labels), min_size=1, max_size=8))
def test_gml_round_trip(pairs):
    G = nx.DiGraph(pairs)
    assert list(read_network("\n".join(nx.generate_gml(G)).encode()).edges) == list(G.edges)

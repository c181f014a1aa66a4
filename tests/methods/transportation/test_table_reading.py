import pytest

from solvers.core.errors import BadProblem, TooLarge
from solvers.recognition import read_problem
from solvers.rendering.style import Style
from solvers.rendering.text import Text

PLAIN = "transportation\n, D1, D2, supply\nS1, 5/2, -, 1200\nS2, 4, 3, 30\ndemand, 1000, 230\n"


@pytest.mark.parametrize(
    "body",
    [
        "\tD1\tD2\tSupply\nS1\t2.5\tM\t1,200\nS2\t4\t3\t30\nDemand\t1,000\t230\t",
        ";D1;D2;supply\nS1;2,5;-;1200\n;;;\nS2;4;3;30\ndemand;1000;230;1230",
        "    D1  D2 supply\nS1 2.5 - 1200\nS2 4 3 30\ndemand 1000 230",
        'From/To,D1,D2,supply\n"S1",$2.50,–,"1,200"\nS2,4,3,30\ndemand,1000,230,',
        ",,D1,D2,supply\n,S1,2.5,-,1200\n,S2,4,3,30\n,demand,1000,230",
        "| | D1 | D2 | supply |\n|---|---|---|---|\n| S1 | 2.5 | - | 1200 |\n| S2 | 4 | 3 | 30 |\n| demand | 1000 | 230 | |",
        "，D1，D2，产量\nS1，２.５，Ｍ，1200\nS2，4，3，30\n销量，1000，230",
        "2.5 - 1200\n4 3 30\n1000 230",
        "2.5, -\n4, 3\nsupply 1200, 30\ndemand 1000, 230",
    ],
)
def test_tables_as_people_write_them(body):
    assert read_problem(f"transportation\n{body}").spell() == PLAIN


@pytest.mark.parametrize(
    ("body", "rows", "columns"),
    [
        (", 1, 2\n1, 5, 6\n2, 7, 8", ("1", "2"), ("1", "2")),
        ("  1 2\nA 5 6\nB 7 8", ("A", "B"), ("1", "2")),
        ("Worker, 1, 2\nA, 5, 6\nB, 7, 8", ("A", "B"), ("1", "2")),
        ("A, 5, 6\nB, 7, 8", ("A", "B"), ("J1", "J2")),
        ("cut, sew\n5, 6\n7, 8", ("W1", "W2"), ("cut", "sew")),
        ("       Job 1  Job 2\nAnn B  5      6\nCy     7      8", ("Ann B", "Cy"), ("Job 1", "Job 2")),
        ("  X Y\nM 5 6\nN 7 8", ("M", "N"), ("X", "Y")),
    ],
)
def test_names(body, rows, columns):
    problem = read_problem(f"assignment\n{body}")
    assert (problem.sources, problem.destinations, problem.costs) == (rows, columns, ((5, 6), (7, 8)))


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("S2, 4, 3, 30", "S2, 4, 30", 4, "wrong number of cells"),
        ("S1, 5/2, -, 1200", "S1, 5/2, 1200", 3, "wrong number of cells"),
        ("S1, 5/2, -, 1200", "S1, 5/2, -, 1,200", 3, "wrong number of cells"),
        ("1000, 230", "1000", 5, "wrong number of cells"),
        ("1000, 230", "1000, 230, 7", 5, "wrong number of cells"),
        ("S2, 4,", "S2, ,", 4, "empty"),
        ("S2, 4,", "S2, 4o,", 4, "not a number"),
        ("S2, 4,", "S2, 4/0,", 4, "not a number"),
        (" 30", " -30", 4, "cannot be negative"),
        ("1000, 230", "1000, 230\nTotal, 1, 2, 3", 6, "add up to"),
        ("S2", "S1", 4, "used twice"),
        ("demand, 1000, 230", "", 4, "“demand”"),
        ("transportation", "transportation most", 1, "cannot follow"),
    ],
)
def test_bad_input_gets_its_line_and_cause(old, new, line, cause):
    with pytest.raises(BadProblem) as caught:
        read_problem(PLAIN.replace(old, new))
    assert caught.value.line == line
    assert cause in Text(Style("en")).write(caught.value.message)


def test_a_number_with_two_readings_is_refused():
    with pytest.raises(BadProblem, match="ambiguous"):
        read_problem("assignment\n1,5;1.200\n3;4")


def test_limit():
    with pytest.raises(TooLarge) as caught:
        read_problem("assignment\n" + "1 2\n" * 31)
    assert caught.value.line == 32


def test_a_table_of_nothing_but_margins_is_refused():
    with pytest.raises(BadProblem, match=r"rows\.no-table"):
        read_problem("transportation\nplant, demand\n1, 40\n2, 30\n3, 35")


def test_a_lone_cell_among_the_supplies_is_refused():
    with pytest.raises(BadProblem, match="unknown-name") as caught:
        read_problem("transportation\nfrom,to,cost\nP,X,4\nplant,supply\nP,30\n77,\nmarket,demand\nX,30")
    assert caught.value.line == 6

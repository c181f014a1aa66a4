"""Gallery examples as homework."""

from functools import cache

from app.jobs import exercise as jobs
from solvers.gallery import examples

# These two are written out whole, and `dual` is marked as one answer.
UNASKED = ("standard-form", "dual")
FIRST_EXAMPLES = sorted(
    {
        (example.method, str(example.options.get("algorithm"))): name
        for name, example in reversed(examples().items())
        if example.method not in UNASKED
    }.values()
)
# Examples whose options lead to questions of another sort.
ASKED_EXAMPLES = [
    *FIRST_EXAMPLES,
    "duality.bounding-row",
    "revised.eta",
    "sensitivity.more-clay",
    "transport.closed-road",
]


@cache
def instance_of(name):
    example = examples()[name]
    options = ", ".join(f"{option}={value}" for option, value in example.options.items())
    return jobs.instantiate({"problem": example.problem, "method": example.method, "options": options}, 1)

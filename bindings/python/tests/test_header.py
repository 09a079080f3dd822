"""Holds the package to include/posp.h."""

import re
from pathlib import Path

import posp
from posp import _c, _constants, _options, _space
from support import ROOT

HEADER = (ROOT / "include/posp.h").read_text()
CONSTANTS = {name: int(value) for name, value in re.findall(r"#define POSP_(\w+) (-?\d+)", HEADER)}
ENUMERATIONS = {
    "ALGORITHM_": posp.Algorithm,
    "PATH_SET_": posp.PathSet,
    "RULE_": posp.Rule,
    "OUTCOME_": posp.Outcome,
    "GUARANTEE_": posp.Guarantee,
    "ROLE_": posp.Role,
    "CLAIM_": posp.Claim,
    "VERDICT_": posp.Verdict,
}
# What these give, the package has from its own data or from the calls that read in bulk. It renumbers no text.
NOT_NEEDED = re.compile(
    r"\w+_name|\w+_clone|ints?|doubles?|options_clear_(target|sources|targets)|solve_batch"
    r"|audit_find|fronts_row_count|instance_find_criterion"
    r"|result_(front_vertices|count|weight|value|ids|is_proved|path_count|front_path_count\w*)"
    r"|(advice_text|audit_text|result_reason)_mentions"
)


def test_constants():
    ours = {name: value for name, value in vars(_constants).items() if name.isupper()}
    ours |= {flag.name: flag.value for flag in posp.Property}
    assert ours.items() <= CONSTANTS.items()
    assert len(posp.Property) == HEADER.count("* Property: ")
    for prefix, kind in ENUMERATIONS.items():
        theirs = {name: value for name, value in CONSTANTS.items() if name.startswith(prefix)}
        assert {prefix + member.name: code for code, member in enumerate(kind)} == theirs


def test_every_function_is_offered():
    source = "".join(path.read_text() for path in Path(posp.__file__).parent.glob("*.py"))
    used = set(re.findall(r"lib\.posp_(\w+)", source))
    used |= {f"criterion_{step}" for step in re.findall(r'"((?:new|add)_\w+)"', source)}
    used |= {f"criterion_set_{name}" for name in posp.Sum.__dataclass_fields__}
    used |= {f"options_set_{name}" for name in _options.Options.__annotations__}
    used |= {f"space_set_{name}" for name in _space._SETTERS.values()}
    used |= {f"{kind}_free" for kind in re.findall(r'(?:make|Handle)\(\s*"(\w+)"', source)}
    declared = set(re.findall(r"^\w[\w *]*\bposp_(\w+)\(", HEADER, re.MULTILINE))
    assert {f"posp_{name}" for name in declared} == {name for name in dir(_c.lib) if name.startswith("posp_")}
    assert [name for name in declared - used if not NOT_NEEDED.fullmatch(name)] == []


def test_version():
    assert f'\nversion = "{posp.__version__}"' in (ROOT / "Cargo.toml").read_text()

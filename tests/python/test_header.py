"""header.py must say what motifstream.h does."""

import ctypes
import re
import subprocess

from motifstream import header
from twins import ROOT

STRUCTS = {name: value for name, value in vars(header).items() if name.startswith("ms_")}
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/motifstream.h").read_text(), flags=re.S)


def test_layouts_and_constants_are_the_compilers():
    facts = {f"sizeof({name})": ctypes.sizeof(struct) for name, struct in STRUCTS.items()}
    for name, struct in STRUCTS.items():
        for member, _ in struct._fields_:
            facts[f"offsetof({name}, {member})"] = getattr(struct, member).offset
            facts[f"sizeof((({name} *)0)->{member})"] = getattr(struct, member).size
    for name in "ERROR_USAGE INSERT DELETE TOGGLE LABEL TEXT UINT64 INT64 DOUBLE NO_NODE".split():
        facts[f"MS_{name}"] = getattr(header, name)
    facts |= {f"MS_{name.upper()}": bit for name, bit in header.MEASURES.items()}
    facts |= {f"MS_METHOD_{name.upper()}": place for place, name in enumerate(header.METHODS) if place}
    facts |= {f"MS_TIES_{name.upper()}": place for place, name in enumerate(header.TIES)}
    source = '#include "motifstream.h"\n' + "".join(
        f'_Static_assert({fact} == {value}, "{fact}");\n' for fact, value in facts.items())
    done = subprocess.run(["cc", "-fsyntax-only", f"-I{ROOT}/include", "-xc", "-"], input=source, text=True,
                          capture_output=True)
    assert len(STRUCTS) == 9 and done.returncode == 0, done.stderr


def test_every_function_in_use_has_its_result_type():
    types = {"bool": ctypes.c_bool, "void": None, "size_t": ctypes.c_size_t, "uint64_t": ctypes.c_uint64,
             "const char *": ctypes.c_char_p, "const ms_column *": ctypes.POINTER(header.ms_column)}
    declared = {name: result.strip() for result, name in re.findall(r"MS_API ([\w *]+?)(ms_\w+)\(", HEADER)}
    used = {name for path in header.COMPILED.parent.glob("*.py")
            for name in re.findall(r"library\.(ms_\w+)", path.read_text())}
    assert len(used) > 20
    for name in used:
        assert getattr(header.library, name).restype is types.get(declared[name], ctypes.c_void_p), name

"""What a model may say and what it gets unasked: the format, the manifests and the defaults."""

import math
from pathlib import Path
from typing import Any, Iterator

from .installation import Installation, read_yaml

Tree = dict[str, Any]


def without_help(spec: Tree) -> Tree:
    kept = {key: value for key, value in spec.items() if key != "help"}
    if "items" in spec:
        kept["items"] = without_help(spec["items"])
    if "fields" in spec:
        kept["fields"] = {name: without_help(field) for name, field in spec["fields"].items()}
    return kept


def as_record(fields: Tree | None) -> Tree:
    return without_help({"type": "record", "fields": fields or {}})


def read_plugin(manifest: Path) -> tuple[str, Tree]:
    written = read_yaml(manifest)
    return written["name"], {
        "kind": written["kind"],
        "provides": written.get("provides", []),
        "shapes": written.get("shapes", []),
        "parameters": as_record(written.get("parameters")),
    }


def record(installed: Installation) -> Tree:
    model_format = read_yaml(installed.shared / "format.yaml")
    return {
        "defaults": read_yaml(installed.shared / "defaults.yaml"),
        "model": as_record(model_format["model"]),
        "host_keys": {kind: without_help(one) for kind, one in model_format["host_keys"].items()},
        "plugins": dict(map(read_plugin, sorted(installed.plugins.glob("*/plugin.yaml")))),
    }


def add_unbuilt(found: Tree, left_out: set[str], source: Path) -> None:
    """A plugin that cannot be built here is judged by its manifest in the source."""
    for name in left_out:
        found["plugins"].update(map(read_plugin, source.glob(f"plugins/**/{name}/plugin.yaml")))


def meaning(written: Any) -> Any:
    """So that 1e-3 equals 0.001."""
    if isinstance(written, dict):
        return {key: meaning(item) for key, item in written.items()}
    if isinstance(written, list):
        return [meaning(item) for item in written]
    try:
        return float(written)
    except (TypeError, ValueError):
        return written


def is_set(spec: Tree, flag: str) -> bool:
    return spec.get(flag, "").lower() in ("true", "yes", "on")


def is_required(spec: Tree) -> bool:
    return "default" not in spec and not is_set(spec, "optional")


def limit(spec: Tree, closed: str, strict: str, sign: int) -> tuple[float, bool]:
    """The greater, the tighter."""
    key = strict if strict in spec else closed
    return sign * float(spec[key]) if key in spec else -math.inf, key == strict


def value_breaches(old: Tree, new: Tree, path: str) -> Iterator[str]:
    for closed, strict, sign in ("min", "above", 1), ("max", "below", -1):
        if limit(new, closed, strict, sign) > limit(old, closed, strict, sign):
            yield f"{path}: its {closed} is tighter"
    if new.get("dimension", "1") not in (old.get("dimension", "1"), "any"):
        yield f"{path}: its dimension is no longer {old.get('dimension', '1')}"
    for key in "kind", "in":
        if old.get(key) != new.get(key):
            yield f"{path}: it no longer names one of {old.get(key)}"
    if is_set(old, "single") and not is_set(new, "single"):
        yield f"{path}: a single item is refused"
    for value in old.get("values", []):
        if value not in new["values"]:
            yield f"{path}: the choice {value} is gone"


def presence_breaches(old: Tree, new: Tree, path: str) -> Iterator[str]:
    if "default" in old and meaning(old["default"]) != meaning(new.get("default")):
        yield f"{path}: its default is no longer {old['default']}"
    elif is_required(new) and not is_required(old):
        yield f"{path}: it is now required"


def record_breaches(old: Tree, new: Tree, path: str) -> Iterator[str]:
    for name, field in old.items():
        if name in new:
            yield from presence_breaches(field, new[name], f"{path}.{name}")
            yield from spec_breaches(field, new[name], f"{path}.{name}")
        else:
            yield f"{path}.{name}: it is gone"
    for name, field in new.items():
        if name not in old and is_required(field):
            yield f"{path}.{name}: it is new and required"


def tuple_breaches(old: Tree, new: Tree, path: str) -> Iterator[str]:
    if len(old) != len(new) or any(a != b and b in old for a, b in zip(old, new)):
        yield f"{path}: its items are no longer {', '.join(old)}"
        return
    for (name, field), now in zip(old.items(), new.values()):
        yield from spec_breaches(field, now, f"{path}.{name}")


def shape(spec: Tree) -> str:
    """What picks one of the forms of an `either`."""
    return {"list": "list", "tuple": "list", "map": "map", "record": "map"}.get(spec["type"], "")


def spec_breaches(old: Tree, new: Tree, path: str) -> Iterator[str]:
    """All that the old description takes, the new one must take."""
    types = old["type"], new["type"]
    if old["type"] == "either":
        for form in old["fields"].values():
            yield from spec_breaches(form, new, path)
    elif new["type"] == "either":
        forms = [form for form in new["fields"].values() if shape(form) == shape(old)]
        yield from spec_breaches(old, forms[0], path) if forms else [f"{path}: no {types[0]} fits"]
    elif new["type"] == "list" and is_set(new, "single") and shape(old) != "list":
        yield from spec_breaches(old, new["items"], path)
    elif old["type"] != new["type"] and types != ("integer", "number"):
        yield f"{path}: its type is no longer {old['type']}"
    else:
        yield from value_breaches(old, new, path)
        if "items" in old:
            yield from spec_breaches(old["items"], new["items"], path)
        if "fields" in old:
            compare = tuple_breaches if old["type"] == "tuple" else record_breaches
            yield from compare(old["fields"], new["fields"], path)


def plugin_breaches(old: Tree, new: Tree | None, name: str) -> Iterator[str]:
    if not new or new["kind"] != old["kind"]:
        yield f"{name}: the {old['kind']} is gone"
        return
    for key in "provides", "shapes":
        yield from (f"{name}: {key} lacks {item}" for item in old[key] if item not in new[key])
    yield from spec_breaches(old["parameters"], new["parameters"], name)


def default_breaches(old: Any, new: Any, path: str) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key, item in old.items():
            yield from default_breaches(item, new.get(key), f"{path}.{key}")
    elif isinstance(old, list) and isinstance(new, list):
        yield from (f"{path}: {item} is gone" for item in old if item not in new)
    elif old != new:
        yield f"{path}: it is no longer {old}"


def breaches(promised: Tree, found: Tree) -> Iterator[str]:
    yield from default_breaches(promised["defaults"], found["defaults"], "defaults")
    yield from spec_breaches(promised["model"], found["model"], "model")
    for kind in promised["host_keys"] | found["host_keys"]:
        old, new = (tree["host_keys"].get(kind, as_record({})) for tree in (promised, found))
        yield from spec_breaches(old, new, kind)
    for name, plugin in promised["plugins"].items():
        yield from plugin_breaches(plugin, found["plugins"].get(name), name)

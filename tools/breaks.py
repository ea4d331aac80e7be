"""Where a surface breaks the promises of an earlier one. An optional addition breaks none."""

_PROSE = {"title", "description", "summary", "examples", "example", "$defs", "discriminator"}


def breaks(old, new):
    yield from _routes(old["openapi"], new["openapi"])
    for name, schema in old["documents"].items():
        yield from _whole_schema(schema, new["documents"].get(name), name, is_input=True)
    yield from _whole_schema(old["record"], new["record"], "record", is_input=False)
    for name, parameters in old["commands"].items():
        yield from _parameters(parameters, new["commands"].get(name), name)
    yield from _members(old["settings"], new["settings"], "settings")
    for name, before in old["python"].items():
        after = new["python"].get(name, {})
        if "parameters" in before:
            yield from _parameters(before["parameters"], after.get("parameters"), name)
        elif "schema" in before:
            yield from _whole_schema(before["schema"], after.get("schema"), name, is_input=False)
        else:
            yield from _members(before["bases"], after.get("bases", ()), name)


def _members(old, new, place):
    return (f"{place}: {each} is gone" for each in old if each not in new)


def _parameters(old, new, place):
    if new is None:
        yield f"{place} is gone"
        return
    positional = [each for each in new if each["positional"]]
    matched = []
    for before in old:
        label = f"{place} {'/'.join(before['names']) or 'argument'}"
        if before["positional"]:
            after = positional.pop(0) if positional else None
        else:
            after = next((each for each in new if before["names"][0] in each["names"]), None)
        if after is None:
            yield f"{label} is gone"
            continue
        matched.append(after)
        for key in ("names", "choices"):
            yield from _members(before.get(key, ()), after.get(key, ()), label)
        if after["required"] and not before["required"]:
            yield f"{label} has become required"
        kept = ("type", "many") if before["required"] else ("type", "many", "default")
        yield from (f"{label}: {k} has changed" for k in kept if before.get(k) != after.get(k))
    if sum(each["required"] for each in new) > sum(each["required"] for each in matched):
        yield f"{place} has a new required parameter"


def _routes(old, new):
    inputs, outputs = _Schemas(old, new, is_input=True), _Schemas(old, new, is_input=False)
    for path, operations in old["paths"].items():
        for method, before in operations.items():
            place, after = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
            if after is None:
                yield f"{place} is gone"
                continue
            for key in ("operationId", "security"):
                if before.get(key) != after.get(key):
                    yield f"{place}: {key} has changed"
            yield from inputs.compare(_request(before), _request(after), place)
            yield from outputs.compare(_responses(before), _responses(after), place)


def _request(operation):
    """Parameters and body, as one object's schema."""
    body = operation.get("requestBody", {})
    parts = {f"{each['in']} {each['name']}": each for each in operation.get("parameters", ())}
    required = [name for name, each in parts.items() if each.get("required")]
    return {
        "properties": _schemas_in(parts | body.get("content", {})),
        "required": [*required, "body"] if body.get("required") else required,
    }


def _responses(operation):
    answers = operation["responses"].items()
    return {
        "properties": {
            status: {"properties": _schemas_in(answer.get("content", {}))}
            for status, answer in answers
        }
    }


def _schemas_in(parts):
    return {name: part.get("schema", {}) for name, part in parts.items()}


def _whole_schema(old, new, place, *, is_input):
    return _Schemas(old, new, is_input=is_input).compare(old, new, place)


class _Schemas:
    """Follows references, so that renaming a class is no break."""

    def __init__(self, old_root, new_root, *, is_input):
        self.roots, self.is_input = (old_root, new_root), is_input
        self.found = {}

    def compare(self, old, new, place):
        if new is None:
            return [f"{place} is gone"]
        if not (isinstance(old, dict) and isinstance(new, dict)):
            return [] if old == new else [f"{place} has changed from {old} to {new}"]
        key = id(old), id(new)
        if key not in self.found:
            # Holding both keeps their ids in use, and the empty list ends a recursive schema.
            self.found[key] = old, new, []
            pair = (_followed(*each) for each in zip((old, new), self.roots, strict=True))
            self.found[key] = old, new, list(self._differences(*pair, place))
        return self.found[key][2]

    def _differences(self, old, new, place):
        if _branches(old) or _branches(new):
            for before in _branches(old) or [old]:
                tried = [self.compare(before, after, place) for after in _branches(new) or [new]]
                yield from min(tried, key=len)
            if old.get("default", new.get("default")) != new.get("default"):
                yield f"{place}: the default has changed"
            return
        for key in old.keys() - _PROSE - {"required"}:
            if key == "properties":
                for name, before in old[key].items():
                    yield from self.compare(before, new.get(key, {}).get(name), f"{place}.{name}")
            elif key == "enum":
                yield from _members(old[key], new.get(key, ()), place)
            elif key == "additionalProperties" and old[key] is False:
                continue  # To allow more breaks nothing.
            elif old[key] is not None:
                yield from self.compare(old[key], new.get(key), f"{place} ({key})")
        before, after = (set(each.get("required", ())) for each in (old, new))
        if self.is_input:
            yield from (f"{place}.{name} has become required" for name in after - before)
            added = new.keys() - old.keys() - _PROSE - {"required", "properties", "default"}
            yield from (f"{place} has the new constraint {key}" for key in added)
        else:
            yield from (f"{place}.{name} may now be missing" for name in before - after)


def _branches(schema):
    return schema.get("anyOf") or schema.get("oneOf")


def _followed(schema, root):
    if "$ref" not in schema:
        return schema
    target = root
    for step in schema["$ref"].split("/")[1:]:
        target = target[step]
    return _followed(target, root) | {k: v for k, v in schema.items() if k != "$ref"}

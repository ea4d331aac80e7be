"""Writes the rules' own declarations into docs/rules.md: `python -m tools.rule_reference`."""

from bondline.rules.catalogue import RULES
from bondline.rules.rule import Rule
from tools.pages import write_block


def reference() -> str:
    return "\n\n".join(map(_section, RULES.values()))


def _section(rule: Rule) -> str:
    lines = [f"### `{rule.id}`, version {rule.version}", "", rule.summary, ""]
    lines += [f"- Formula: {rule.formula}", f"- Source: {rule.source}"]
    if rule.limits:
        lines += ["", "| Limit | Default | Meaning |", "|---|---|---|"]
    for name, limit in rule.limits.items():
        default = f"{limit.default:g}" if isinstance(limit.default, float) else limit.default
        lines.append(f"| `{name}` | {default} | {limit.meaning} |")
    return "\n".join(lines)


if __name__ == "__main__":
    write_block("rules.md", "rules", reference())

"""Writes every reference value beside ours into docs/validation.md. It needs CalculiX."""

from benchmarks import references_closed_form, references_fe
from tools.pages import write_block


def table(rows):
    lines = ["| Case | Quantity | Reference | Ours | Difference | Allowed | Source |"]
    lines.append("|---|---|--:|--:|--:|--:|---|")
    for case, quantity, reference, ours, tolerance, source in rows:
        cells = (
            f"{reference:.4g}",
            f"{ours:.4g}",
            f"{ours / reference - 1:+.1%}",
            f"{tolerance:.1%}",
        )
        lines.append(f"| {' | '.join((case, quantity, *cells, source))} |")
    return "\n".join(lines)


def main():
    missed = 0
    for name, rows in (
        ("closed-form", list(references_closed_form.references())),
        ("finite-elements", list(references_fe.rows())),
    ):
        write_block("validation.md", name, table(rows))
        missed += sum(abs(row[3] / row[2] - 1) > row[4] for row in rows)
    print(f"docs/validation.md is written. {missed} values miss their tolerance.")
    return int(missed > 0)


if __name__ == "__main__":
    raise SystemExit(main())

"""Times are kept as text in UTC, of fixed width, so that they sort and hash as they read."""

from datetime import UTC, datetime, timedelta


def stamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="microseconds").replace("+00:00", "Z")


def now(*, plus: timedelta = timedelta()) -> str:
    return stamp(datetime.now(UTC) + plus)


def to_the_minute(time: str) -> str:
    return f"{time[:10]} {time[11:16]} UTC"

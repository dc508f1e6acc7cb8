"""The names that every table needs: months, weekdays, bodies and points of the compass."""

from datetime import date

from tablegen.words.messages import say

_MONTHS = (
    say("January"),
    say("February"),
    say("March"),
    say("April"),
    say("May"),
    say("June"),
    say("July"),
    say("August"),
    say("September"),
    say("October"),
    say("November"),
    say("December"),
)
_SHORT_MONTHS = (
    say("Jan.", context="short month"),
    say("Feb.", context="short month"),
    say("Mar.", context="short month"),
    say("Apr.", context="short month"),
    say("May", context="short month"),
    say("June", context="short month"),
    say("July", context="short month"),
    say("Aug.", context="short month"),
    say("Sept.", context="short month"),
    say("Oct.", context="short month"),
    say("Nov.", context="short month"),
    say("Dec.", context="short month"),
)
_WEEKDAYS = (
    say("Monday"),
    say("Tuesday"),
    say("Wednesday"),
    say("Thursday"),
    say("Friday"),
    say("Saturday"),
    say("Sunday"),
)
_SHORT_WEEKDAYS = (
    say("Mon", context="short weekday"),
    say("Tue", context="short weekday"),
    say("Wed", context="short weekday"),
    say("Thu", context="short weekday"),
    say("Fri", context="short weekday"),
    say("Sat", context="short weekday"),
    say("Sun", context="short weekday"),
)
_BODIES = {
    "sun": say("Sun"),
    "moon": say("Moon"),
    "mercury": say("Mercury"),
    "venus": say("Venus"),
    "earth": say("Earth"),
    "mars": say("Mars"),
    "jupiter": say("Jupiter"),
    "saturn": say("Saturn"),
    "uranus": say("Uranus"),
    "neptune": say("Neptune"),
    "pluto": say("Pluto"),
}
_POINTS = (
    say("N", context="compass"),
    say("NE", context="compass"),
    say("E", context="compass"),
    say("SE", context="compass"),
    say("S", context="compass"),
    say("SW", context="compass"),
    say("W", context="compass"),
    say("NW", context="compass"),
)
_POINTS_IN_WORDS = (
    say("north", context="compass"),
    say("north-east", context="compass"),
    say("east", context="compass"),
    say("south-east", context="compass"),
    say("south", context="compass"),
    say("south-west", context="compass"),
    say("west", context="compass"),
    say("north-west", context="compass"),
)

# The stars that some languages spell in their own way. The others keep the IAU's names.
_STARS: dict[str, str] = {
    name: name
    for name in (
        *(say("Aldebaran"), say("Altair"), say("Antares"), say("Arcturus"), say("Betelgeuse")),
        *(say("Capella"), say("Castor"), say("Deneb"), say("Polaris"), say("Pollux")),
        *(say("Procyon"), say("Regulus"), say("Sirius"), say("Spica"), say("Vega")),
        *(say("Alcyone"), say("Electra"), say("Maia"), say("Merope"), say("Taygeta")),
    )
}


def month_name(month: int, short: bool = False) -> str:
    """The name of a month from 1 to 12: "September", or "Sept."."""
    return (_SHORT_MONTHS if short else _MONTHS)[month - 1]


def weekday_name(weekday: int, short: bool = False) -> str:
    """The name of a day from 0 (Monday) to 6, as `date.weekday` counts: "Monday", or "Mon"."""
    return (_SHORT_WEEKDAYS if short else _WEEKDAYS)[weekday]


def date_words(day: date, year: bool = True, short: bool = False) -> str:
    """A date as almanacs write it: "2027 August 2", or "August 2"; `short` gives "Aug. 2"."""
    month = month_name(day.month, short)
    number = say("1", context="the first of a month") if day.day == 1 else day.day
    if year:
        return say("{year} {month} {day}", year=day.year, month=month, day=number)
    return say("{month} {day}", month=month, day=number)


def body_name(body: object) -> str:
    """The name of "sun", "moon" or a planet, or of a star or anything else with a `name`.

    It has no article. Many languages need one for the Sun and the Moon, so give those
    sentences of their own.
    """
    if isinstance(body, str):
        return _BODIES.get(body) or _STARS.get(body, body)
    name = str(getattr(body, "name", body))
    return _STARS.get(name, name)


def compass_point(azimuth: float, words: bool = False) -> str:
    """The nearest of eight points to an azimuth in degrees: "SW", or in `words` "south-west"."""
    return (_POINTS_IN_WORDS if words else _POINTS)[round(azimuth / 45) % 8]

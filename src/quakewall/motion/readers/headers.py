"""Facts in free-form headers and in column labels. A header is a list of (line index, text)."""

import re
from collections.abc import Iterator, Sequence

from quakewall.motion.readers.channels import has_direction
from quakewall.motion.readers.numbers import NUMBER, declared_count, header_number
from quakewall.motion.units import quantity_in, spelled

Header = Sequence[tuple[int, str]]

_IS = r"[\s\"=:;]*(?:,(?!\d)[\s\"]*)?(?:(?:of|is)\s+)?"
_BRACKET = r"\s*(?:[(\[](?P<before>[^()\[\]]{0,20})[)\]])?"
_STEP = (
    r"(?<![a-z])(?:dt|delta[ _]?t?|Δt|t?step|time[ _]?(?:step|increment|interval)|spacing"
    r"|sampl(?:e|ing)[ _]?(?:interval|period|time)|(?:spaced|at) intervals of|equally spaced at"
    r"|(?:intervalo|per[ií]odo|paso|incremento)(?: de (?:muestreo|tiempo))|intervalo|paso)"
    rf"(?:_s)?{_BRACKET}{_IS}(?P<number>{NUMBER})\s*(?P<after>[a-z]*)"
)
_RATE = (
    r"(?<![a-z])(?:fs|sps|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency|\.)?)|samples per second"
    r"|(?:frec(?:uencia|\.)|tasa|vel(?:ocidad|\.)) de muestreo|muestras por segundo)(?:_hz)?"
    rf"{_BRACKET}{_IS}(?P<number>{NUMBER})"
)
_COUNT = (
    r"(?<![a-z])(?:npts?|ndata|(?:number|no\.?) of (?:data points|points|samples|data|values)"
    r"|(?:n[uú]m(?:ero|\.)|n[o°º]\.?|cantidad)(?: total)? de (?:muestras|puntos|datos))"
    rf"{_IS}(\d+(?:,\d{{3}}(?!\d))*)(?![.\d])"
)
_UNITS = (
    r"(?:(?<![a-z])|(?<=amplitude)|(?<=data))(?<!time )(?:units?|unidad(?:es)?(?! de tiempo))"
    r"(?![a-z])(?: (?:of|de|de los|de la) (?:measure\w*|medida|datos|data|acc?el\w*))?"
    r"[\s=:,;\"]*(?:(?:of|are|is|in|en)\s+){0,3}(.{1,40})"
)
_COMPONENT = (
    r"(?<![a-z])(?:comp(?:onente?\b|\.|\b)|(?:orienta|direc)(?:tion|ci[oó]n|ci.n)|chan(?:nel)?"
    r"|canal|axis|eje|stream)(?: *\d\d? *:)?[\s\"'=:,;]*(?P<name>[-+/\w]{1,20}(?: deg\w*)?)"
)
_LISTS = "component(?:e?s)?|columns?|columnas|channels?|canales|data ?sequence"
_VERTICAL = r"\b(?:vertical(?! (?:array|datum|strain|stress))|up-down|u-d)\b"
_ACCELERATION_IN = r"^[\W_]*(?:\w+ )?ac[ce]\w*\.?(?: [a-z]+){0,3}?\s*(?:[(\[]|[ie]n )(.{1,40})"
_TITLE = (
    r"^[\W_]*(?:(?:static|ground|corrected|(?:data |record )?type(?: of \w+)?\W+)\s*)?"
    r"(acceleration|velocity|displacement|aceleraci[oó]n|velocidad|desplazamiento)"
    r"\s*(?:time|history|record|data|series|[ie]n |[(\[]|$)"
)
_QUANTITIES = {"a": "acceleration", "v": "velocity", "d": "displacement"}  # by first letter
# The first pattern that a label holds gives its kind.
_KINDS = {
    "spectrum": r"\b(period[oe]?s?|periyot|freq\w*|p?s[avd]|spectr\w*)\b",
    "acceleration": r"\b(acc|acel|besch|ivme)",
    "velocity": r"\b(vel(oc\w*)?|vitesse|geschw\w*)\b",
    "displacement": r"\b(disp?l?|displac\w*|despl\w*|d[ée]plac\w*|spost\w*)\b",
    "time": r"^\W*((dynamic |date ?)?time(s|stamp)?|d?t|sec\w*|seg(undos)?"
    r"|zeit|temp[so]|tiempo|zaman)\b",
    "other": r"\b(arias|husid|energy|strain|stress)\b",
}


def _search(pattern: str, header: Header) -> Iterator[tuple[int, re.Match[str]]]:
    """From the line nearest the samples upward: titles come first, and may say anything."""
    for index, line in reversed(header):
        if found := re.search(pattern, line, re.IGNORECASE):
            yield index, found


def stated_step(header: Header) -> float | None:
    """In seconds, from a step or a sampling rate."""
    for index, found in _search(_STEP, header):
        step = header_number(index, found["number"], "time step")
        if (step := step * time_unit(found["before"] or found["after"])) < 1:  # not "Step 2"
            return step
    for index, found in _search(_RATE, header):
        if rate := header_number(index, found["number"], "sampling rate"):
            return 1 / rate
    return None


def time_unit(text: str) -> float:
    """Seconds in the unit of a time that is labelled with ``text``."""
    return 1e-3 if re.search(r"(?<![a-z])(ms|msecs?|millisec\w*)\b", text, re.I) else 1.0


def stated_count(header: Header) -> int | None:
    return next((declared_count(i, found[1]) for i, found in _search(_COUNT, header)), None)


def stated_component(header: Header) -> str:
    """Return the direction that a header gives to its one channel, or an empty string."""
    for _, found in _search(_COMPONENT, header):
        if has_direction(found["name"]):
            return found["name"]
    if any(_search(_VERTICAL, header)) and not any(_search("horizontal", header)):
        return "vertical"
    return ""


def _unit_phrases(header: Header) -> Iterator[tuple[int, str]]:
    for pattern in (_UNITS, _ACCELERATION_IN):
        for index, found in _search(pattern, header):
            phrase = re.split(r"[,;)\]]|\.\s|\s\s|\s-\s|(?<=[a-z]{3})\(", found[1].lstrip("([ "))[0]
            # A unit with a factor, such as "g x 1000", is not that unit.
            if re.search(r"\s[x×*/]\s*\d", phrase):
                continue
            words = phrase.split()
            known = (" ".join(words[:n]) for n in (3, 2, 1) if quantity_in(" ".join(words[:n])))
            if units := next(known, None):
                yield index, units


def stated_units(header: Header) -> str | None:
    found = (units for _, units in _unit_phrases(header) if quantity_in(units) == "acceleration")
    return next(map(spelled, found), None)


def stated_quantity(header: Header) -> tuple[int, str] | None:
    """The line that says that the samples are velocity or displacement, and which."""
    titled = [(index, _QUANTITIES[found[1][0].lower()]) for index, found in _search(_TITLE, header)]
    said = titled or [(i, str(quantity_in(units))) for i, units in _unit_phrases(header)]
    return None if any(kind == "acceleration" for _, kind in said) else next(iter(said), None)


def label_units(label: str) -> str | None:
    """The unit in a column's label: ``Acc (cm/s2)``, ``acc_g``, ``a in g`` or a bare ``gal``."""
    if brackets := re.findall(r"[(\[{]([^()\[\]{}]*)[)\]}]", label):
        if re.search(r"[x×*]\s*10|10\^", label):
            return None
        options = [text.removeprefix("in ") for text in brackets]
    elif re.search(r"(?<!\w)\d", label.replace("^2", "").replace("**2", "")):
        return None
    else:
        starts = [0, *(found.end() for found in re.finditer(r"[\s_,:]+|(?<=\w{3})/", label))]
        options = [label[start:] for start in starts]
        # With no brackets, a last word such as "M" or "in" is as likely part of a name.
        options = [text for text in options if quantity_in(text) != "displacement"]
    return next((spelled(text) for text in options if quantity_in(text)), None)


def label_kind(label: str) -> str | None:
    """What a column holds, if its label says: a key of ``_KINDS``."""
    words = label.replace("_", " ").lower()
    kind = next((kind for kind, pattern in _KINDS.items() if re.search(pattern, words)), None)
    units = label_units(label)
    return quantity_in(units) if units and kind not in ("spectrum", "other") else kind


def split_labels(line: str, count: int) -> list[str] | None:
    """``count`` labels from a line in which spaces both part the labels and lie within them."""
    line = re.sub(rf"^[\s#%!/]*(?:(?:{_LISTS})\s*:)?", "", line, flags=re.I)
    line = re.sub(r"\([-+]\)", "", line).strip()  # as in "U(+)", which is positive upward
    line = re.sub(r"\( *(\d+), *(\d+)\)", r"(\1 \2)", line)  # FLAC's "X acceleration(  1,  1)"
    ways = (
        re.findall(r'"([^"]*)"', line),
        re.split(r"\s*?\t\s*", line),
        re.split(r"\s*?[,;|]\s*", line),
        re.split(r"\s\s+", line),
        re.split(r"[\s;]+", line) if ";" in line and "(" not in line else [],
        re.findall(r"[(\[][^)\]]*[)\]]|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?", line),
        re.split(r"(?<=[)\]])\s*(?=\w)", line),
        line.split(None, 1) if label_kind(line.partition(" ")[0]) == "time" else [],
    )
    return next((labels for labels in ways if len(labels) == count), None)

"""What laboratories and test machines call things, in English, German, French and Polish.

The patterns are for folded names: lower case, no accents, no punctuation.
"""

import re

from bondline.models.units import FORCE, LENGTH, STRESS, TEMPERATURE
from bondline.service.files.table_headings import AREA, Term, Vocabulary


def _word(pattern: str) -> str:
    return rf"(.* )?({pattern})( .*)?"


_FORCE = r"\w*(force|load|kraft|last)(max\w*)?|charge|effort|sil[ay]|obciazenie|f|p"
_MAXIMUM = r"max\w*|maks\w*|peak\w*|ultimate\w*|ho(e)?chst\w*|spitzen\w*|\w+maximum"
_FAILURE = r"break\w*|fail\w*|fracture|bruch\w*|versagen\w*|rupture|niszcz\w*|zryw\w*|zerwan\w*"
_NOT_MEASURED = (
    r"soll|set ?(point|value)|command|\bcmd\b|demand|target|consigne|zadan|error|fehler|"
    r"pre ?load|pre ?charge|vor(kraft|last)|wstepn|capacity|range|limit|\brate\b|\bper\b"
)
_TRAVEL = (
    r"extension|elongation|displacement|stroke|strain|travel|deflection|weg\b|dehnung|"
    r"allongement|deplacement|wydluzenie|przemieszczenie|^(dl|s|delta l) "
)
_STRESS = (
    r"\w*(strength|stress|festigkeit|spannung)|resistance|contrainte|wytrzymalosc|naprezeni\w+|"
    r"tau\w*|lss|[st]?ss|zsf|r ?[mt]|sigma\w*"
)
_NO_STRENGTH = r"modul|^e( |$)|^g$|yield|streck|^rp|devia|abweich|^s$|^sd$|nominal strength|soll"

SERIES: Vocabulary = {
    "excluded": Term([r"exclu\w*( .*)?|reject\w*|ausschlu\w*|ausgeschlossen|wyklucz\w*|odrzuc\w*"]),
    "valid": Term([r"valid(e|ity)?|include(d)?|gu(e)?ltig(keit)?|wazn[aey]|status"]),
    "file": Term(
        [_word(r"file(name)?|\w*datei(name)?|fichier|plik|export|raw ?data|rohdaten|curve|path")],
        holds=r".+\.[A-Za-z]\w{1,4}",
    ),
    "force": Term(
        [
            rf"(?={_word(_MAXIMUM)}$){_word(_FORCE)}|{_word('[fp] ?(max|maks|ult)')}|[fp] ?[mu]",
            rf"(?={_word(_FAILURE)}$){_word(_FORCE)}|f ?(b|r|bruch)",
            r"\w*(force|load|kraft|last)|charge|effort|sila|obciazenie|f|p",
            _word(r"force|load|\w*kraft|sila|obciazenie"),
        ],
        FORCE,
        unless=f"{_NOT_MEASURED}|{_TRAVEL}|stress|spannung|time|zeit|cell$|case|type|direction",
        by_unit=True,
        only_with_unit="charge",  # A force in French, and a batch in German.
    ),
    "stress": Term(
        [
            rf"(?={_word('shear|[a-z]*scher[a-z]*|cisaillement|scinani[ea]|tau')}$){_word(_STRESS)}",
            _word(_STRESS),
        ],
        STRESS,
        unless=_NO_STRENGTH,
        by_unit=True,
    ),
    "area": Term(
        [_word(r"(bond\w*|overlap|shear|lap) area|(kleb\w*|fu(e)?ge|scher)fla(e)?che"),
         r"a ?0?|s ?0?|area|fla(e)?che|(aire|surface)( (de )?coll\w+)?|(pole|powierzchnia)( .*)?"],
        AREA,
        unless="querschnitt|cross|section|przekroj",
        by_unit=True,
    ),
    "bondline": Term(
        [
            r"(bond ?line|glue ?line|adhesive( layer)?|glue|bond) (thickness|gap)( \w{1,3})?|"
            r"bond ?line|blt|kleb\w*(dicke|spalt)( \w{1,3})?|[td] ?[ak]|"
            r"epaisseur (de |du )?(la )?(colle|joint|l adhesif)|grubosc (warstwy )?(kleju|spoiny)"
        ],
        LENGTH,
    ),
    "width": Term(
        [_word(r"\w*width|\w*breite|larg(eur)?|szer(okosc)?"), r"[bw] ?(0|u|ue)?"],
        LENGTH,
        unless="soll",
    ),
    "overlap": Term(
        [
            _word(
                r"overlap\w*|u(e)?berl\w*|recouv\w*|chevauchement|zaklad\w*|"
                r"(bond\w*|lap|joint|shear|glue\w*) ?length|(kleb\w*|fu(e)?ge)la(e)?nge|"
                r"long(ueur)? (de )?(coll\w+|joint)|dlugosc (spoiny|sklein\w+|polaczenia|zlacza)"
            ),
            r"l ?(u|ue|o|ov|z|k|r|j)|ol|lap",
            r"(l ?0?|length|la(e)?nge|longueur|dlugosc)( l)?",
        ],
        LENGTH,
        unless="soll|ratio",
    ),
    "diameter": Term([_word(r"diamet(er|re)|\w*durchmesser|srednica")], LENGTH),
    "thickness": Term(
        [_word(r"\w*thickness|\w*dicke|epaisseur|grubosc"), r"t|s|[ah] ?0"], LENGTH
    ),
    "temperature": Term([_word(r"\w*temp(eratur[ae]?)?"), "t"], TEMPERATURE, "cur|hart|aushae"),
    "fracture": Term(
        [
            r"(failure|fracture) ?(mode|type|pattern)s?( .*)?|(mode|type) (of|de) (failure|rupture)"
            r"|(bruch|versagens)(bild|art|typ|form|modus|muster)( .*)?|facies( .*)?|iso 10365"
            r"|(rodzaj|typ|charakter|sposob|postac) (zniszczenia|przelomu|pekniecia)",
            "failure|fracture|mode|bruch|rupture|zniszczenie|przelom",
        ]
    ),
    "batch": Term(
        [
            r"(\w+ )?(batch|lot|los|parti[ai]|\w*charge)( ?(no|nr|id|number|nummer))?|"
            r"chargen ?(nr|nummer)|n[or]? (de )?lot"
        ]
    ),
    "condition": Term(
        [
            r"(test )?(condition(ing)?|environment)|age?ing|zustand|auslagerung|alterung|"
            r"konditionierung|vieillissement|conditionnement|warunki|starzenie"
        ]
    ),
    "remark": Term(
        [r"(remark|comment(aire)?|note|observation|remarque|reason)s?|(be|an)merkung(en)?|"
         r"kommentar|grund|uwagi|komentarz"]
    ),
    "specimen": Term(
        [
            r"((n[or]?|numer) (d |de l )?)?(specimen|sample|coupon|proben?|pru(e)?fko(e)?rper|"
            r"eprouvette|echantillon|probk[ai])( ?(id|label|name|bezeichnung|kennung))?",
            r"(specimen|sample|coupon|test|proben?|versuch|eprouvette) ?(no?|nr|number|nummer)",
            r"id|name|label|bezeichnung|nazwa|oznaczenie|repere",
            r"no?|nr|lfd nr|l ?p|number|nummer|numer[o]?|test|versuch|essai",
        ]
    ),
}  # fmt: skip

CURVE: Vocabulary = {
    "force": Term(
        [
            r"(ch ?\d+ |axial |standard ?)?"
            r"(force|load|kraft|last|charge|effort|sila|obciazenie|f)( standard\w*| ist\w*)?",
            _word(r"\w*(force|load|kraft)|charge|effort|sila|obciazenie"),
        ],
        FORCE,
        unless=f"{_NOT_MEASURED}|{_TRAVEL}",
        by_unit=True,
    ),
    "time": Term([_word(r"time|\w*zeit|temps|czas")]),
}

OTHER_LENGTHS = re.compile(
    rf"{_TRAVEL}|gauge|grip|free|total|overall|crosshead|position|slip|slot|gap|einspann|gesamt|"
    r"mess|hub|traverse|(specimen|sample) length|probenla"
)
"""Lengths that are known to be no dimension of the bond."""
SUMMARY = re.compile(
    r"(arithm\w* )?(mean|average|avg|ave|mittel(wert)?|mw|durchschnitt|moy(enne)?|sredni[ao]|"
    r"median[ae]?|std\w*|st ?dev\w*|stabw|s ?d|standard ?(dev|abw|err)\w*|ecart|odch\w*|"
    r"c ?o? ?v|coe?ff?\w*|varia\w+|vk|wspolczynnik|min(im\w+)?|max(im\w+)?|maks\w*|range|"
    r"spannweite|etendue|rozstep|sum(me|a)?|total|gesamt|razem|count|anzahl|liczba|statisti\w+|"
    r"[ab] basis|characteristic|charakteristisch\w*|wartosc srednia|valeur moyenne)( .*)?|"
    r".*(quantile?|fra[ck]tile?|percentile?).*|[xsvnνμ]|x ?(quer|bar|m)|n \d+|sigma|diameter"
)
"""Labels of summary rows. The last two are how σ and Ø fold."""
INVALID = re.compile(
    r"(?<!not )(?<!nicht )(?<!non )(?<!nie )\b(invalide?|not valid|non valide|void|exclu(ded?|e)?|"
    r"rejected|discarded|ungu(e)?ltig|nicht gewertet|ausgeschlossen|verworfen|"
    r"niewazn\w|odrzucon\w)\b"
)
YES = re.compile(r"y(es)?|ja?|oui|tak|true|wahr|vrai|prawda|1|x|ok|valide?|gu(e)?ltig|wazn\w")
NO = re.compile(r"no?|nein|non|nie|false|falsch|faux|falsz|0")

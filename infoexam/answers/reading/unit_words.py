"""The words for units, in English and in the other languages that students often think in."""

import unicodedata

from infoexam.answers.reading.typed_text import normalised

# Case is lost in reading. Nobody counts millibits, so "mbps" is mega; but see `SMALL_PREFIXES`.
_PREFIXES = {
    0: "",
    3: "k kilo thousand к кило 千 キロ",
    5: "lakh",
    6: "m mega million м мега 兆 メガ",
    9: "g giga г",
}
_SMALL_PREFIXES = {-3: "m milli mili м", -6: "u μ micro мк", -9: "n nano", -12: "p pico", -15: "f femto"}
_SPELLINGS = {
    "bit": "b bit shannon sh bity bitow bitu biti bitti bitar bitov бит бита битов біт біти 比特 位元 位"
    " ビット 비트"
    " بت بیت बिट बिट्स বিট บิต ביט μπιτ",
    "nat": "nat nit neper naturalunit нат 奈特 ナット",
    "decit": "decit dit hartley hart ban decimaldigit decimalunit дит хартли 哈特 哈特莱",
    "byte": "byte octet байт 字节 バイト",
    "digit": "digit binit trit binarydigit ternarydigit quaternarydigit codesymbol codedigit binarysymbol"
    " ternarysymbol codeletter digito chiffre stelle binarstellen binarzeichen 码元 码符号",
    "symbol": "symbol sym symb message msg sample letter character char level word codeword block pixel use"
    " transmission outcome event state pair triple par pare paire paar coppia simbolo simboli simbol"
    " symbole symbolen symbool symboli"
    " sembol zeichen quellensymbol nachricht abtastwerte tecken teken znak mensaje mensagem messaggio muestra"
    " amostra echantillon campioni caractere caracter lettre letra uso utilisation kanalbenutzung kyhieu"
    " символ символа символов симв знак сообщение отсчетов σύμβολο 符号 符號 信源符号 字符 消息 シンボル"
    " 記号 文字"
    " 심볼 기호 رمز نماد प्रतीक สัญลักษณ์ סמל",
    "hz": "hz hertz hercio herz гц герц 赫兹 赫 ヘルツ هرتز",
    "db": "db decibel decibelio decibeis dezibel desibel дб децибел 分贝 デシベル 데시벨 ديسيبل",
    "s": "s sec second seg segundo secondo seconde sek sekunde sekund sekunda secunda saniye sn detik giay"
    " с сек секунда секунду δευτερόλεπτο 秒 초 ثانية ثانیه ث सेकंड วินาที שנייה",
    # Times that no answer is counted in. They are listed so as not to pass for a word for "symbol".
    "other time": "ms msec millisecond us μs microsecond ns min minute minuto minuta h hr hour hora heure"
    " stunde"
    " day year мин минуту час 分 分钟 小时",
    "w": "w watt вт",
    "j": "j joule дж",
    "v": "v volt",
    "": "",
}
_PER = "per pro por par je pe na на в за 每 لكل प्रति ανά every each"
_BAUD = "baud bauds baudio baudios bd sps бод 波特 ボー"


def folded(text: str) -> str:
    """Plain text without accents, which students often leave out."""
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def _words(listed: str) -> list[str]:
    return folded(normalised(listed)).split(" ")


PREFIXES = {word: power for power, words in _PREFIXES.items() for word in _words(words)}
SMALL_PREFIXES = {word: power for power, words in _SMALL_PREFIXES.items() for word in _words(words)}
"""What the `PHYSICAL` units may have before them too. There "m" is milli."""
PHYSICAL = ("s", "w", "j", "v")
NAMES = {word: name for name, words in _SPELLINGS.items() for word in _words(words)}
PER = _words(_PER)
BAUD = _words(_BAUD)

"""Simulated scanners, copiers and phones, and the two sets of conditions under which they are tried."""

from dataclasses import dataclass
from functools import cache
from math import cos, pi, radians, sin
from random import Random

import cv2
import numpy as np
from cv2.typing import MatLike

from benchmarks.scan_hands import PENS, SHAPES, Hand

Range = tuple[float, float]

DEVICES = ("scanner", "copier", "phone")


@dataclass(frozen=True)
class Conditions:
    """Lengths are in millimetres. `tilt` is how far a phone moves a corner, as a share of the page."""

    seed: str
    dpis: tuple[int, ...]
    ink: Range
    pencil: Range
    nib: Range
    aim: float
    blur: Range
    jpeg: Range
    noise: float
    threshold: Range
    tilt: float
    curl: float
    shadow: Range
    shake: float


TUNING = Conditions(
    seed="tuning",
    dpis=(150, 180, 200, 240, 300),
    ink=(0.65, 0.95),
    pencil=(0.42, 0.7),
    nib=(0.35, 0.7),
    aim=0.65,
    blur=(0.05, 0.24),
    jpeg=(35, 90),
    noise=7,
    threshold=(160, 200),
    tilt=0.07,
    curl=1.0,
    shadow=(0.45, 0.85),
    shake=0.4,
)
# Other resolutions, and harsher settings. Whoever adjusts the reader to these must choose new ones.
HELD_OUT = Conditions(
    seed="held-out set",
    dpis=(150, 170, 220, 270, 300),
    ink=(0.6, 0.9),
    pencil=(0.42, 0.66),
    nib=(0.33, 0.74),
    aim=0.7,
    blur=(0.07, 0.25),
    jpeg=(30, 80),
    noise=8,
    threshold=(158, 202),
    tilt=0.075,
    curl=1.1,
    shadow=(0.42, 0.8),
    shake=0.45,
)


def draw_hand(conditions: Conditions, rng: Random) -> Hand:
    pen = rng.choice(PENS)
    darkness = rng.uniform(*conditions.pencil if pen == "pencil" else conditions.ink)
    nib = rng.uniform(*conditions.nib) + 0.1 * (pen == "pencil")
    return Hand(rng.choice(SHAPES), pen, darkness, nib, rng.choice((0.2, conditions.aim)), rng.random() < 0.7)


def spoiled(
    page: MatLike, scale: float, device: str, conditions: Conditions, rng: Random
) -> tuple[str, bytes]:
    """The ending and content of the file that the device makes of a page, at `scale` pixels a millimetre."""
    if device == "copier" and page.ndim == 3:
        page = cv2.cvtColor(page, cv2.COLOR_BGR2GRAY)
    page = cv2.convertScaleAbs(page, alpha=rng.uniform(0.82, 0.92), beta=18)
    phone = device == "phone"
    if phone:
        page = _curled(page, rng.uniform(0, conditions.curl) * scale, rng)
    picture = _placed(page, conditions.tilt * phone, rng)
    if phone:
        picture = _shaded(picture, rng.uniform(*conditions.shadow), scale, rng)
        if (length := round(rng.uniform(0, conditions.shake) * scale)) > 1:
            picture = cv2.blur(picture, rng.choice([(length, 1), (1, length)]))
    low, high = conditions.blur
    # A copier's optics are sharp; what it loses, it loses to its threshold.
    picture = cv2.GaussianBlur(picture, (0, 0), scale * rng.uniform(low, 0.1 if device == "copier" else high))
    picture = _noisy(picture, rng.uniform(1, conditions.noise), rng)
    if device == "copier":
        picture = cv2.threshold(picture, rng.uniform(*conditions.threshold), 255, cv2.THRESH_BINARY)[1]
        for _ in range(rng.randrange(400)):
            x, y = rng.randrange(picture.shape[1]), rng.randrange(picture.shape[0])
            picture[y : y + rng.randint(1, 2), x : x + rng.randint(1, 2)] = 0
    if turns := rng.choice((0, 0, 2, 2, 1, 3)):
        picture = cv2.rotate(
            picture, (cv2.ROTATE_90_CLOCKWISE, cv2.ROTATE_180, cv2.ROTATE_90_COUNTERCLOCKWISE)[turns - 1]
        )
    if device == "copier":
        return ".png", cv2.imencode(".png", picture, [cv2.IMWRITE_PNG_BILEVEL, 1])[1].tobytes()
    quality = round(rng.uniform(*conditions.jpeg))
    return ".jpg", cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, quality])[1].tobytes()


def _placed(page: MatLike, tilt: float, rng: Random) -> MatLike:
    """Perhaps printed at 94%, skewed by up to 10 degrees and, with `tilt`, seen aslant on a table."""
    height, width = page.shape[:2]
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    angle = radians(rng.uniform(-10, 10) * rng.choice((1, 0.2)))
    turn = rng.choice((1, 0.94)) * np.array([[cos(angle), sin(angle)], [-sin(angle), cos(angle)]])
    moved = corners @ turn + [
        (rng.uniform(-tilt, tilt) * width, rng.uniform(-tilt, tilt) * height) for _ in corners
    ]
    margin = width * (rng.uniform(0.03, 0.1) if tilt else 0.005)
    moved += margin - moved.min(axis=0)
    size = (moved.max(axis=0) + margin).astype(int).tolist()
    homography = cv2.getPerspectiveTransform(corners, moved.astype(np.float32))
    if not tilt:
        return cv2.warpPerspective(page, homography, size, borderValue=(rng.choice((235, 235, 30)),) * 3)
    grain = np.random.default_rng(rng.getrandbits(32)).normal(
        rng.uniform(50, 190), 14, (150, 8, *page.shape[2:])
    )
    table = cv2.resize(grain.clip(0, 255).astype(np.uint8), size)
    return cv2.warpPerspective(page, homography, size, dst=table, borderMode=cv2.BORDER_TRANSPARENT)


def _curled(page: MatLike, pixels: float, rng: Random) -> MatLike:
    """A page that does not lie flat, which no homography can undo."""
    height, width = page.shape[:2]
    x, y = np.arange(width, dtype=np.float32), np.arange(height, dtype=np.float32)
    sideways = pixels * np.sin(y / height * pi * rng.uniform(1, 2) + rng.uniform(0, pi), dtype=np.float32)
    downwards = pixels * np.sin(x / width * pi * rng.uniform(1, 2) + rng.uniform(0, pi), dtype=np.float32)
    across, down = x + sideways[:, None], y[:, None] + downwards
    return cv2.remap(page, across, down, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)


def _shaded(picture: MatLike, level: float, scale: float, rng: Random) -> MatLike:
    """Light that falls off across the picture, and the shadow of an arm."""
    height, width = picture.shape[0] // 8, picture.shape[1] // 8
    light = np.tile(np.linspace(255, rng.uniform(190, 255), width, dtype=np.float32), (height, 1))
    arm = np.ones_like(light)
    centre, axes = (
        (rng.randrange(width), rng.randrange(height)),
        (width // 2, rng.randint(width // 12, width // 3)),
    )
    cv2.ellipse(arm, centre, axes, rng.uniform(0, 180), 0, 360, (level,), cv2.FILLED)
    light *= cv2.GaussianBlur(arm, (0, 0), rng.uniform(1, 8) * scale / 8)
    full = cv2.resize(light.astype(np.uint8), picture.shape[1::-1])
    return cv2.multiply(picture, cv2.merge([full] * 3) if picture.ndim == 3 else full, scale=1 / 255)


@cache
def _grain() -> MatLike:
    return np.tile(np.random.default_rng(0).normal(128, 16, (997, 997)).clip(0, 255).astype(np.uint8), (6, 6))


def _noisy(picture: MatLike, sigma: float, rng: Random) -> MatLike:
    grain = _grain()[rng.randrange(900) :, rng.randrange(900) :][: picture.shape[0], : picture.shape[1]]
    return cv2.addWeighted(
        picture, 1, cv2.merge([grain] * 3) if picture.ndim == 3 else grain, sigma / 16, -8 * sigma
    )

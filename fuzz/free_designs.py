"""Random designs of free forms. Those with an even seed lie on a coarse grid, so that contact is the rule."""
import random

LEAVES = [
    "sphere(4)",
    "cylinder(4, 4)",
    "cone(4, 4)",
    "torus(3, 1)",
    "block(4, 4, 4)",
    "extrude(polygon([[4, 0], bezier([0, 8], [-4, 0])]), 4)",
    "extrude(polygon([[0, 0], [4, 0], bezier([6, 5], [-2, 4], [0, 0])]), 4)",
    "extrude(polygon([[0, 0], bezier([2, -3], [4, 0], [4, 0]), bezier([4, 0], [3, 5], [0, 4])]), 4)",
    "revolve(polygon([[0, 0], [4, 0], bezier([2, 4], [0, 4])]))",
    "revolve(polygon([[0, 0], [2, 0], bezier([6, 1], [0, 3], [2, 4]), [0, 4]]))",
    "extrude(rect(8, 4, center = true), 4, twist = 90)",
    "extrude(circle(4), 4, direction = [0, 3, 4], scale = 0.5)",
    "sweep(circle(1), helix(3, 4, 1.5))",
    "sweep(circle(1), [[0, 0, -4], bezier([0, 0, 0], [4, 0, 0], [4, 4, 4])])",
    "loft([rect(8, 8, center = true), circle(2)], [0, 4])",
    'extrude(text("o2", 5), 4)',
]


def placed_leaf(chance: random.Random, is_coarse: bool) -> str:
    if is_coarse:
        stretch: list[float] = [chance.choice([1, 1, 2]) for _ in range(3)]
        axis: list[float] = list(chance.choice([(1, 0, 0), (0, 1, 0), (0, 0, 1)]))
        degrees: float = 90 * chance.randrange(4)
        shift: list[float] = [chance.choice([0, 0, 0, 0, -4, 4]) for _ in range(3)]
    else:
        stretch = [round(chance.uniform(0.6, 2), 2) for _ in range(3)]
        axis = [round(chance.uniform(0.1, 1), 2) for _ in range(3)]
        degrees = round(chance.uniform(0, 360), 1)
        shift = [round(chance.uniform(-3, 3), 2) for _ in range(3)]
    return f"{chance.choice(LEAVES)}.scale({stretch}).rotate({degrees}, {axis}).translate({shift})"


def design_text(seed: int) -> str:
    chance = random.Random(seed)
    text = placed_leaf(chance, seed % 2 == 0)
    for _ in range(chance.choice([1, 1, 2])):
        text = f"({text} {chance.choice('++--&')}\n  {placed_leaf(chance, seed % 2 == 0)})"
    # The speck keeps the result from being empty.
    return f"{text} + block(1, 1, 1).translate(z = 40)\n"

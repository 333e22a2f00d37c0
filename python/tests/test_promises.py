"""What a release promises. If a test here fails, mend the code: released-names.txt never loses a word."""

import inspect
from pathlib import Path

import numpy as np

import hiernet


def test_released_names_and_keywords_stay():
    for line in Path(__file__).with_name("released-names.txt").read_text().splitlines():
        name, *keywords = line.split()
        found = hiernet
        for part in name.split("."):
            found = getattr(found, part)
        if keywords:
            assert set(keywords) <= set(inspect.signature(found).parameters), name


def test_a_fit_has_its_keys_as_attributes_at_every_depth():
    fit = hiernet.fit(100.0 / (1 + np.abs(np.subtract.outer(range(12), range(12)))))
    assert fit.held_out.any_decay.explained == fit["held-out"]["any-decay"]["explained"]
    assert fit.chains[0].mu == fit["mu"]
    assert "held-out any-decay explained" in repr(fit)

import random

import pytest


@pytest.fixture(autouse=True)
def seed():
    random.seed(0)

"""Results kept only while their dataset lives, so that an upload never outlasts its visit."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from typing import Any, TypeVar

Result = TypeVar("Result")

_MOST_RESULTS = 64
_lock = threading.Lock()


def remembered(
    owner: object, key: Hashable, compute: Callable[[], Result], most: int = _MOST_RESULTS
) -> Result:
    """Visitors who ask for one result at the same time share the work. `compute` must draw nothing."""
    with _lock:
        # On the owner itself: a weak dictionary would keep for ever an owner that its results refer to.
        results: OrderedDict[Hashable, Future[Any]] = vars(owner).setdefault("_remembered", OrderedDict())
        is_new = key not in results
        result = results.setdefault(key, Future())
        results.move_to_end(key)
        if len(results) > most:
            results.popitem(last=False)
    if is_new:
        try:
            result.set_result(compute())
        except BaseException as error:
            results.pop(key, None)
            result.set_exception(error)
    return result.result()

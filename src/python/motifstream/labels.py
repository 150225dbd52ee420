"""Labels, which the library takes as text, from attributes and columns of any type."""

from collections.abc import Iterable, Mapping
from ctypes import c_char_p
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .errors import Error
from .nodes import Node, is_missing
from .options import encoded


def label_text(value: object) -> str | None:
    """A column of whole numbers with gaps holds floats, so 1.0 is the label "1"."""
    if isinstance(value, str):
        return value
    if not pd.api.types.is_scalar(value) and isinstance(value, Iterable):
        raise Error(f"{value!r} cannot be a label, of which a node or an edge has one; give a string")
    if is_missing(value):
        return None
    return str(int(value)) if isinstance(value, (float, np.floating)) and float(value).is_integer() else str(value)


class LabelArray:
    """A C array of labels, in which each different text is stored once."""

    def __init__(self, values: Iterable[object]) -> None:
        texts = list(map(label_text, values))
        self.strings = {text: c_char_p(encoded(text)) for text in set(texts) if text is not None}
        address_of: dict[str | None, int] = {
            text: int(np.frombuffer(bytes(string), np.uintp)[0]) for text, string in self.strings.items()}
        self.addresses: NDArray[np.uintp] = np.fromiter((address_of.get(text, 0) for text in texts), np.uintp)


def labels_by_node(node_labels: object) -> Mapping[Node, Any]:
    """What was given as node_labels=."""
    if isinstance(node_labels, pd.DataFrame) and node_labels.shape[1] == 2:
        node_labels = pd.Series(node_labels.iloc[:, 1].array, index=node_labels.iloc[:, 0])
    if isinstance(node_labels, pd.Series):
        labels: dict[Node, Any] = {}
        for node, label in node_labels.dropna().items():
            if labels.setdefault(node, label) != label:
                raise Error(f"node_labels= gives {node!r} two labels, {labels[node]!r} and {label!r}; give it one")
        return labels
    if not isinstance(node_labels, Mapping):
        raise Error("node_labels= here takes a dict or a Series from nodes to labels, or a DataFrame of those two "
                    f"columns, not a {type(node_labels).__name__}")
    return node_labels


def absent_key(keyword: str, key: object, owners: str, keys: Iterable[object]) -> Error:
    known = ", ".join(sorted(map(repr, keys)))
    return Error(f"{keyword}={key!r} is not among the {owners}; {f'they are {known}' if known else 'there are none'}")

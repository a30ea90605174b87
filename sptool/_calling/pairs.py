"""Name-value options."""

from collections.abc import Iterable, Mapping

from .arguments import Arg, flag
from .errors import Refusal


def split_pairs(
    args: Iterable[Arg],
    names: Iterable[str],
    keywords: Mapping[str, Arg],
    flags: Iterable[str] = (),
) -> tuple[list[Arg], dict[str, Arg]]:
    """Separate 'Name', value pairs from the other arguments. Name=value means the same."""
    names, rest, pairs = list(names), [], {}
    queue, words = list(args), [*flags, *names]
    while queue:
        entry = queue.pop(0)
        if not isinstance(entry, str) or (word := flag("an option", entry, words)) not in names:
            rest.append(entry)
        elif queue:
            pairs[word] = queue.pop(0)
        else:
            raise Refusal(f"the option {word!r} must be followed by its value.")
    return rest, pairs | {flag("an option", key, names): keywords[key] for key in keywords}

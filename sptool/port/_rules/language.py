"""Cells, structs, handles, errors, time and the session."""

from dataclasses import replace

from .._python import forms, texts
from .._python.code import Code, attribute, called, fill, statements
from .._python.kinds import FLOAT, TEXT, UNKNOWN, Kind, Shape, Sort, array_of, list_of
from .table import Call, Outcome, handler, no_rule, rule
from .text import formatted


@handler("clc home echo more pkg format addpath narginchk")
def _nothing(call: Call) -> Outcome:
    """Helper files become functions of the port, and Python counts arguments itself."""
    return None if call.outputs else statements()


no_rule("eval str2func", "the code is known only when the script runs")
no_rule("func2str", "Python does not keep the text of a function")
no_rule("who whos help", "it describes MATLAB's session")
rule("genpath", "text", "{0}", "text")
rule("nargchk", "any any any", '"" if {0} <= {2} <= {1} else "Wrong number of arguments."', "text")
rule("print_usage", "", 'raise TypeError("Invalid call")')
rule("exit quit", "", "sys.exit()")
rule("exit quit", "count", "sys.exit({0})")
rule("pwd", "", "os.getcwd()", "text")
rule("filesep", "", "os.sep", "text")
rule("exist", "text 'file'", "7 if os.path.isdir({0}) else 2 * os.path.exists({0})", "int")
rule("exist", "text 'dir'", "7 * os.path.isdir({0})", "int")
rule("cputime", "", "time.process_time()", "float")
rule("clock", "", "np.array(time.localtime()[:6], dtype=float)", "float row")
rule("etime", "vector vector", "({0} - {1})[2:] @ [86400, 3600, 60, 1]", "float")
rule("input", "escaped 's'", "input({0})", "text")
rule("pause", "'on'", "")
rule("pause", "'off'", "")


@handler("fullfile")
def _fullfile(call: Call) -> Outcome:
    return called("os.path.join", *call.arguments, kind=TEXT)


@handler("pause")
def _pause(call: Call) -> Outcome:
    has_figure = "drawn" in call.place.notes
    if call.arguments:
        return statements(called("plt.pause" if has_figure else "time.sleep", call.arguments[0]))
    call.place.remark("The script paused here, until a key was pressed.")
    return statements()


@handler("input")
def _input(call: Call) -> Outcome:
    if len(call.arguments) != 1:
        return None
    prompt = texts.unescaped(call.arguments[0])
    if call.was(Sort.TEXT):
        return fill("""input({0}).strip("'\\"")""", prompt, kind=TEXT)
    return called("input_numbers", prompt)


@handler("tic toc")
def _stopwatch(call: Call) -> Outcome:
    now = Code("time.perf_counter()", FLOAT)
    if call.name == "tic":
        return now if call.outputs else statements(f"tic = {now}")
    elapsed = fill("{0} - {1}", now, *call.arguments or [Code("tic")], kind=FLOAT)
    if call.outputs:
        return elapsed
    return statements(
        called("print", texts.formatted(["Elapsed time is ", (elapsed, "f"), " seconds."]))
    )


def _message(call: Call, first: int = 0) -> Code:
    """Without the identifier, if there is one."""
    arguments, word = call.arguments[first:], call.word(first) or ""
    if len(arguments) > 1 and ":" in word.strip(":") and not set(word) & set(" %"):
        return formatted(arguments[1:])
    return formatted(arguments) if len(arguments) > 1 else arguments[0]


_EXCEPTION = Kind(Sort.OBJECT, label="MException")
rule("error rethrow throw", "<MException>", "raise {0}")
rule("getReport .message", "<MException>", "str({0})", "text")
no_rule(".identifier .stack", "Python's exceptions have none")


@handler("error")
def _error(call: Call) -> Outcome:
    if not call.arguments or call.outputs:
        return None
    message = _message(call)
    line = f"raise {called('RuntimeError', message)}"
    return statements(line) if message.parts else statements(f"if {message}:", f"    {line}")


@handler("MException")
def _exception(call: Call) -> Outcome:
    return (
        called("RuntimeError", formatted(call.arguments[1:]), kind=_EXCEPTION)
        if call.arguments[1:]
        else None
    )


@handler("assert")
def _assert(call: Call) -> Outcome:
    if not call.arguments or (call.arguments[1:] and call.arguments[1].kind.sort is not Sort.TEXT):
        return None
    message = f", {_message(call, 1)}" if call.arguments[1:] else ""
    return statements(f"assert {forms.condition(call.arguments[0])}{message}")


@handler("warning")
def _warning(call: Call) -> Outcome:
    if call.outputs or not call.arguments:
        return None
    if call.word(0) in ("on", "off"):
        action = "ignore" if call.word(0) == "off" else "default"
        return statements(
            f'warnings.simplefilter("{action}")' if call.word(1) in (None, "all") else ""
        )
    return statements(called("warnings.warn", _message(call)))


@handler("struct")
def _struct(call: Call) -> Outcome:
    names, values = call.arguments[::2], call.arguments[1::2]
    if len(names) != len(values) or not all(isinstance(x.constant, str) for x in names):
        return None
    kind, fields = Kind(Sort.STRUCT), list[list[Code]]()
    lists = [x.items for x in values if x.kind.label == "cell"]
    if None in lists:
        return None
    count = next((len(x) for x in lists if x is not None and len(x) != 1), 1)
    for place in range(count):
        fields.append([])
        for name, value in zip(names, values):
            if value.kind.label == "cell" and value.items:
                value = value.items[place % len(value.items)]
            kind = kind.with_part(str(name.constant), value.kind)
            value = (
                fill("np.copy({0})", value)
                if value.shares and value.kind.is_numeric and value.kind.ndim
                else value
            )
            fields[-1].append(Code(f"{attribute(str(name.constant))}={value.within(2)}"))
    structs = [called("SimpleNamespace", *each, kind=kind) for each in fields]
    return (
        structs[0]
        if count == 1
        else Code(f"[{', '.join(x.text for x in structs)}]", list_of(kind, label="struct"))
    )


rule("isfield", "any text", "hasattr({0}, {1})", "bool")
rule("fieldnames", "struct", "list(vars({0}))", "texts")
rule(
    "rmfield",
    "struct text",
    "SimpleNamespace(**dict(x for x in vars({0}).items() if x[0] != {1}))",
    "struct",
)
rule("struct2cell", "struct", "list(vars({0}).values())", "list")
rule("cell2struct", "list list any", "SimpleNamespace(**dict(zip({1}, {0})))", "struct")
rule("getfield", "struct text", "getattr({0}, {1})", "unknown")
rule("setfield", "struct text any", "SimpleNamespace(**vars({0}) | dict([({1}, {2})]))", "struct")
rule("orderfields", "struct", "SimpleNamespace(**dict(sorted(vars({0}).items())))", "struct")
rule("numfields", "struct", "len(vars({0}))", "int")
rule("structfun", "function struct", "np.array([*map({0}, vars({1}).values())])", "float column")
rule("isequaln", "slim slim", "np.array_equal({0}, {1}, equal_nan=True)", "bool")
rule("mat2cell", "row 1 vector+counts", "np.split({0}, np.cumsum({2})[:-1])", "list")
no_rule("celldisp", "it has MATLAB's own layout; print the list")
no_rule(
    "inputParser addRequired addOptional addParameter addParamValue parse",
    "Python's functions have keywords and defaults of their own",
)
no_rule(
    "containers containers.Map keys values isKey remove",
    "a dict keeps another order, and has other methods",
)
no_rule("jsondecode jsonencode", "json reads and writes lists and dicts, not arrays and structs")
no_rule(
    "table array2table cell2table struct2table table2array table2cell table2struct head tail "
    "height width istable",
    "tables are for pandas, which a port does not depend on",
)
no_rule(
    "now date datenum datevec datestr weekday eomday year month day hour minute second datetime "
    "duration milliseconds seconds minutes hours days isdatetime isduration",
    "Python's datetime counts and writes times in another way",
)
rule("num2cell", "vector", "list({0})", "list")


@handler("cell2mat")
def _cell2mat(call: Call) -> Outcome:
    cells = call.arguments[0]
    element = cells.kind.part("")
    if call.was(Sort.TEXT):
        return fill('"".join({0})', cells, kind=TEXT)
    shape = call.seen[0].shape if call.seen else Shape.ROW
    kind = array_of(
        element.sort
        if element.is_numeric
        else Sort.COMPLEX
        if call.was(Sort.COMPLEX)
        else Sort.FLOAT,
        shape,
    )
    if cells.kind.ndim > 1:
        return fill("np.block({0})", cells, kind=replace(kind, ndim=2))
    if shape is not Shape.MATRIX:
        return fill("np.hstack({0})", cells, kind=replace(kind, ndim=1))
    return fill(
        "np.vstack({0})" if cells.kind.shape is Shape.COLUMN else "np.column_stack({0})",
        cells,
        kind=kind,
    )


@handler("deal")
def _deal(call: Call) -> Outcome:
    first = call.arguments[0]
    if first.text.startswith("*"):
        return call.several(Code(first.text[1:]), [first.kind] * call.outputs)
    if len(call.arguments) > 1:
        return list(call.arguments)
    only = call.place.once(first)
    copy = (
        fill("np.copy({0})", only, kind=only.kind)
        if only.kind.is_numeric and only.kind.ndim
        else only
    )
    return [copy] * max(call.outputs, 1)


@handler("arrayfun cellfun")
def _for_each(call: Call) -> Outcome:
    function, *lists = call.arguments
    is_uniform = True
    if len(lists) > 2 and str(lists[-2].constant).lower().startswith("un"):
        is_uniform, lists = bool(lists[-1].constant), lists[:-2]
    if call.outputs > 1 or not all(
        x.kind.is_vector and x.kind.sort is not Sort.TEXT for x in lists
    ):
        return None
    lists = [forms.vector(x) if x.kind.is_numeric else x for x in lists]
    if (
        function.text.startswith("lambda ")
        and function.constant is None
        and "=" not in function.text.partition(":")[0]
    ):
        names, _, text = function.text.removeprefix("lambda ").partition(": ")
        body = Code(text, function.kind.part(""))
    else:
        kinds = [
            x.kind.shaped(Shape.SCALAR) if x.kind.is_numeric else x.kind.part("") for x in lists
        ]
        items = [
            Code(f"each{k + 1 if len(lists) > 1 else ''}", kind) for k, kind in enumerate(kinds)
        ]
        names, body = ", ".join(x.text for x in items), call.place.function(function, items)
    source = lists[0] if len(lists) == 1 else called("zip", *lists)
    text, shape = f"[{body} for {names} in {source.within(4)}]", lists[0].kind.shape
    if not is_uniform:
        return Code(text, list_of(body.kind, shape))
    return Code(
        f"np.array({text})",
        replace(body.kind.of(body.kind.sort), shape=shape, ndim=1)
        if body.kind.is_numeric
        else UNKNOWN,
    )


@handler("window")
def _window(call: Call) -> Outcome:
    return call.place.function(call.arguments[0], call.arguments[1:]) if call.arguments else None


no_rule("timeit", "Python's module timeit has other arguments")
no_rule("open", "load reads a .mat file")
no_rule("nargoutchk", "a Python function returns all its outputs")
no_rule("verLessThan", "keep the branch for a recent MATLAB")

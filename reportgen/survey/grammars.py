"""What the syntax trees of each language mean. A place is `parent.field`, or `parent.type` for a child with no field."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import tree_sitter_c
import tree_sitter_c_sharp
import tree_sitter_cpp
import tree_sitter_java
import tree_sitter_matlab
import tree_sitter_python

STAR = "ǂ"
"""A letter that stands for the star of `new int*[n]`, which the grammar of C++ does not take."""


@dataclass(frozen=True)
class Grammar:
    """`places` gives the kind of name that each place declares. `patches` rewrite what the grammar does not know."""

    name: str
    language: Callable[[], object]
    places: Mapping[str, str]
    patches: tuple[tuple[str, str], ...] = ()

    @property
    def is_scripted(self) -> bool:
        """Whether assigning to a name declares it."""
        return self.name in ("python", "matlab")

    def patched(self, source: str) -> str:
        """Every line keeps its number."""
        for pattern, new in self.patches:
            source = re.sub(pattern, partial(_padded, new), source, flags=re.MULTILINE)
        return source


def _padded(new: str, match: re.Match[str]) -> str:
    return (text := match.expand(new)) + "\n" * (match[0].count("\n") - text.count("\n"))


def _places(**kinds: str) -> dict[str, str]:
    return {place: kind for kind, places in kinds.items() for place in places.split()}


_C_PLACES = _places(
    routine="function_definition.declarator preproc_function_def.name",
    variable="declaration.declarator for_range_loop.declarator",
    field="field_declaration.declarator",
    parameter="""parameter_declaration.declarator optional_parameter_declaration.declarator preproc_params.identifier
        variadic_parameter_declaration.declarator""",
    constant="preproc_def.name enumerator.name",
    type="""type_definition.declarator alias_declaration.name struct_specifier.name class_specifier.name
        union_specifier.name enum_specifier.name type_parameter_declaration.type_identifier""",
    label="labeled_statement.label",
)
_C_PATCHES = (  # Windows, Borland, Qt and microcontrollers
    (
        r"\b(?:WINAPI|CALLBACK|APIENTRY|PACKAGE|Q_OBJECT|_In_(?:opt_)?|__(?:fastcall|stdcall|cdecl|interrupt|weak|IO))\b",
        "",
    ),
    (r"(?<=[\w*] )(?:far|near|huge|interrupt)(?= *\*| +\w| \(\*)|^ *(?:interrupt|emit) +(?=\w)| slots(?= *:)", " "),
    (r"^ *(?:__published|signals) *:", "public:"),
    (r"\bforeach *\(([^(),]*), *", r"for (\1 : "),
    (r"(?<=\bnew )([\w:]+) *\*\* *(?=\[)", rf"\1{STAR}{STAR}"),
    (r"(?<=\bnew )([\w:]+) *\* *(?=\[)", rf"\1{STAR}"),
    (r"^(?=main *\()", "int "),
    (r"\b__(try|finally)\b", r"\1"),
    (r"\b_{0,2}asm\s*\{[^{}]*\}", "assembler();"),
)
_MANAGED = (  # C++/CLI, as Visual Studio's forms have it
    (r"\b(?:public +)?ref +(?=class|struct)", ""),
    (r"\bgcnew\b", "new"),
    (r"(?<=[\w>])\^(?= *[\w>)])(?! *\w+ *[-+*/])| \^(?= ?\w+ *[,;)=])", "*"),
    (r"\bfor each *\(([^()]*) in ", r"for (\1 : "),
)
C = Grammar("c", tree_sitter_c.language, _C_PLACES, _C_PATCHES)
CPP = Grammar("cpp", tree_sitter_cpp.language, _C_PLACES, _C_PATCHES)
MANAGED_CPP = Grammar("cpp", tree_sitter_cpp.language, _C_PLACES, _C_PATCHES + _MANAGED)
C_SHARP = Grammar(
    "csharp",
    tree_sitter_c_sharp.language,
    _places(
        routine="method_declaration.name local_function_statement.name constructor_declaration.name",
        variable="""variable_declarator.name variable_declarator.tuple_pattern foreach_statement.left catch_declaration.name
            declaration_expression.name declaration_pattern.name parenthesized_variable_designation.name var_pattern.name
            recursive_pattern.name from_clause.name let_clause.name""",
        field="property_declaration.name event_declaration.name",
        parameter="parameter.name parameter_list.name lambda_expression.parameters",
        constant="enum_member_declaration.name preproc_define.preproc_arg",
        type="""class_declaration.name struct_declaration.name interface_declaration.name enum_declaration.name
            record_declaration.name delegate_declaration.name type_parameter.name""",
        label="labeled_statement.identifier",
    ),
)
JAVA = Grammar(
    "java",
    tree_sitter_java.language,
    _places(
        routine="method_declaration.name constructor_declaration.name",
        variable="""variable_declarator.name enhanced_for_statement.name catch_formal_parameter.name resource.name
            instanceof_expression.name type_pattern.identifier record_pattern_component.identifier""",
        parameter="formal_parameter.name lambda_expression.parameters",
        constant="enum_constant.name",
        type="""class_declaration.name interface_declaration.name enum_declaration.name record_declaration.name
            annotation_type_declaration.name type_parameter.type_identifier""",
        label="labeled_statement.identifier",
    ),
)
MATLAB = Grammar(
    "matlab",
    tree_sitter_matlab.language,
    _places(
        routine="function_definition.name",
        variable="""assignment.left iterator.identifier global_operator.identifier persistent_operator.identifier
            catch_clause.identifier command.command_argument""",
        field="property.name",
        parameter="function_arguments.arguments function_output.identifier function_output.multioutput_variable lambda.arguments",
        constant="enum.identifier",
        type="class_definition.name",
    ),
    ((r"(?s)(?<!\n)\Z", "\n"),),
)
PYTHON = Grammar(
    "python",
    tree_sitter_python.language,
    _places(
        routine="function_definition.name",
        variable="""assignment.left for_statement.left as_pattern.alias as_pattern.identifier named_expression.name
            case_pattern.dotted_name keyword_pattern.dotted_name splat_pattern.identifier""",
        index="for_in_clause.left",
        parameter="function_definition.parameters lambda.parameters",
        type="class_definition.name",
    ),
)
ROUTINES = frozenset(
    {
        *("function_definition", "method_declaration", "local_function_statement", "operator_declaration"),
        *("constructor_declaration", "destructor_declaration", "accessor_declaration"),
    }
)
CLASSES = frozenset(
    {
        *("class_definition", "class_specifier", "struct_specifier", "class_declaration", "struct_declaration"),
        *("record_declaration", "enum_declaration", "interface_declaration"),
    }
)

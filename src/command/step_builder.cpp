#include "command/job_builder.h"

#include "command/foreign_words.h"
#include "ops/scope.h"
#include "ops/search/search.h"
#include "util/message.h"
#include "util/shell_word.h"

namespace tstr {
namespace {

/// The parts of a step that do not depend on a Layout. Calling it with one completes the step.
struct Recipe {
  std::string_view name;
  Action action;
  std::optional<std::string> fields;
  std::optional<std::string> section;
  std::optional<LineSelection> lines;
  std::vector<Test> conditions;
  std::vector<ops::Expression> expressions;
  bool inverted = false;
  bool as_bool = false;
  bool takes_cells = false;
  bool ends_new_rows = false;
  bool takes_any_line_end = false;
  bool must_keep_units = false;

  bool needs_layout() const {
    return std::holds_alternative<LayoutFactory>(action) || fields || !expressions.empty() ||
           takes_cells;
  }

  StepSpec operator()(Layout& layout) const { return step_of(bare_operation(layout), layout); }

  /// The operation without -field and the like. For `lines`, which has none, this is an empty test.
  Operation bare_operation(Layout& layout) const {
    if (const auto* const factory = std::get_if<LayoutFactory>(&action)) return (*factory)(layout);
    const auto* const operation = std::get_if<Operation>(&action);
    return operation != nullptr ? *operation : Test();
  }

  StepSpec step_of(Operation operation, Layout& layout) const {
    StepSpec step{.name = name,
                  .as_bool = as_bool,
                  .section = section,
                  .lines = lines,
                  .conditions = conditions};
    for (const ops::Expression& expression : expressions)
      step.conditions.push_back(ops::condition(expression, layout, SplitTarget::kRecords));
    if (const auto* const given = std::get_if<LineSelection>(&action)) {
      LineSelection& selection = step.action.emplace<LineSelection>(*given);
      selection.inverted = inverted;
      selection.fields = fields_if(fields, layout);
    } else {
      step.action = scoped(std::move(operation), layout);
    }
    return step;
  }

  Operation scoped(Operation operation, Layout& layout) const {
    if (auto* const test = std::get_if<Test>(&operation)) test->inverted = inverted;
    auto* edit = std::get_if<Edit>(&operation);
    if (edit != nullptr) edit->ends_lines |= ends_new_rows && edit->makes_new_rows;
    if (fields) {
      operation = on_fields(operation, *fields, layout);
    } else if (takes_cells && edit != nullptr && !edit->is_value && !edit->update_format) {
      operation = on_cells(*edit, layout);
    }
    edit = std::get_if<Edit>(&operation);
    if (edit != nullptr && must_keep_units) *edit = with_unit_check(*edit, layout);
    if (edit != nullptr && takes_any_line_end) return with_line_ends_of_input(*edit);
    return operation;
  }
};

void read_conditions(Arguments& arguments, Recipe& recipe) {
  recipe.section = arguments.section();
  for (const auto& [name, values] : arguments.switches().all()) {
    if (name == "lines") recipe.lines = arguments.line_selection(values.front());
    if (name == "if") recipe.expressions.push_back(arguments.expression(values.front()));
    if (name != "where" && name != "unless") continue;
    recipe.conditions.push_back(ops::regexp(arguments.regex(values.front()), {}));
    recipe.conditions.back().inverted = name == "unless";
  }
}

std::optional<ContextSize> read_context(const Arguments& arguments, const Operation& operation) {
  if (!arguments.has("A") && !arguments.has("B") && !arguments.has("C")) return std::nullopt;
  if (!std::holds_alternative<Test>(operation))
    fail(
        "-A, -B and -C print whole lines, so they cannot be used with a switch such as -o, which "
        "prints something else");
  if (arguments.context().edits_files || arguments.context().depth > 0)
    fail(
        "-A, -B and -C are for showing lines, and print -- between groups, so they cannot be used "
        "to edit files or in a -command");
  const size_t around = Arguments::number(arguments.value("C").value_or("0"), 0);
  const auto size = [&](std::string_view name) {
    const std::optional<std::string> given = arguments.value(name);
    return given ? Arguments::number(*given, 0) : around;
  };
  return ContextSize{size("B"), size("A")};
}

void check_scope(const Recipe& recipe, const Operation& operation, const Arguments& arguments) {
  const auto* const selection = std::get_if<LineSelection>(&recipe.action);
  if (!std::holds_alternative<Test>(operation) && (recipe.as_bool || recipe.inverted))
    fail(
        "-v and -bool apply only to tests, but this step's other switches make it output a result "
        "instead of testing each line");
  if (arguments.has("inside") && !recipe.lines && selection == nullptr)
    fail("-inside requires a range of lines; add -lines /A/../B/");
  if (!recipe.section && !recipe.lines && recipe.conditions.empty() && recipe.expressions.empty())
    return;
  if (selection != nullptr && selection->lookahead() > 0) {
    fail(
        "line numbers that count from the end cannot be used with -where, -unless, -if, -lines or "
        "-section, because the output would be out of order; filter in an earlier step instead, as "
        "in \"regexp EXP then lines LIST\"");
  }
  const auto* const edit = std::get_if<Edit>(&operation);
  const bool shifts_columns =
      recipe.name == "field" ||
      (recipe.name == "enumerate" && !recipe.fields && arguments.context().input.table.has_header);
  if (!shifts_columns && !std::holds_alternative<Aggregate>(operation) &&
      (edit == nullptr || !edit->is_value))
    return;
  if (recipe.section)
    fail(
        "-section cannot be used here, because the lines that it skips would be mixed in with the "
        "results; to leave those lines out, start with a step such as: lines ",
        shell_word(advice::lines_under(*recipe.section)), " -inside");
  if (!recipe.expressions.empty())
    fail(
        "-if cannot be used here, because the lines that it skips would be mixed in with the "
        "results; to leave those lines out, put the step \"if EXPR\" before this one");
  fail(
      "-where, -unless and -lines cannot be used here, because the lines that they skip would be "
      "mixed in with the results; to leave those lines out, put the step \"regexp EXP\" or \"lines "
      "LIST\" before this one");
}

}  // namespace

StepSpec build_step(const Call& call, BuildContext& context) {
  Arguments arguments(call, context);
  call.switches.check();
  if (const auto separator = arguments.value("sep"))
    context.separator = {arguments.separator(*separator)};
  if (const auto pattern = arguments.value("sep-regexp"))
    context.separator = {.pattern = std::make_shared<regex::Regex>(arguments.regex(*pattern))};
  if (arguments.has("sep") || arguments.has("sep-regexp"))
    context.given_separator = context.separator;
  context.facts.separator = context.separator;
  context.facts.inputs_are_lines = context.inputs_are_lines;

  // The chain of a -command works on a match, which is never a row of a table.
  const TableOptions table = context.depth == 0
                                 ? context.input.table
                                 : TableOptions{.decimal_mark = context.input.table.decimal_mark,
                                                .reads_units = context.input.table.reads_units};
  const LayoutOptions options = layout_options(context.separator, table, context.allows_formulas);
  Recipe recipe{.name = call.operation->usage.name,
                .action = call.operation->make(arguments),
                .inverted = call.operation->kind == Kind::kTest && arguments.has("v"),
                .as_bool = arguments.has("bool"),
                .takes_cells = table.syntax != TableSyntax::kPlain,
                .ends_new_rows = table.syntax == TableSyntax::kJson && !context.edits_files,
                .takes_any_line_end = arguments.takes_any_line_end()};
  // Only an operation that has a layout can read numbers.
  recipe.must_keep_units = table.reads_units && context.edits_files &&
                           std::holds_alternative<LayoutFactory>(recipe.action);
  if (auto* const placement = std::get_if<Placement>(&recipe.action))
    return {.name = recipe.name, .action = std::move(*placement), .layout = options};
  if (!arguments.is_field_taken()) recipe.fields = arguments.value("field");
  read_conditions(arguments, recipe);

  Layout layout(options);
  Operation operation = recipe.bare_operation(layout);
  check_scope(recipe, operation, arguments);
  for (const std::string_view name : words_of(call.operation->refuses)) {
    if (arguments.has(name))
      fail("this operation does not accept -", name,
           "; choose the lines or fields in an earlier step");
  }
  if (const auto* const edit = std::get_if<Edit>(&operation))
    context.inputs_are_lines &= static_cast<bool>(edit->apply_to_lines);
  if (std::holds_alternative<Aggregate>(operation)) context.inputs_are_lines = false;

  const std::optional<ContextSize> context_size = read_context(arguments, operation);
  StepSpec step = recipe.step_of(std::move(operation), layout);
  step.context = context_size;
  step.counts_records = arguments.counts_records();
  step.layout = options;
  if (recipe.needs_layout()) step.bind = std::move(recipe);
  return step;
}

}  // namespace tstr

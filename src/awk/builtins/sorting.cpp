// Sorts arrays, for asort, asorti and PROCINFO["sorted_in"].
#include <algorithm>
#include <cmath>
#include <list>
#include <numeric>

#include "awk/builtins/builtins.h"

namespace tstr::awk {
namespace {

/// Elements are ordered by these members in turn.
struct SortKey {
  enum Rank : uint8_t { kNumber, kNan, kString, kArray };

  Rank rank = kString;
  double number = 0;
  std::string text;
  std::string tie;

  auto members() const { return std::tie(rank, number, text, tie); }
};

/// One of gawk's orders, such as @val_num_desc.
struct Order {
  explicit Order(std::string_view name)
      : by_value(name.starts_with("@val_")), is_descending(name.ends_with("_desc")) {
    constexpr size_t kPrefix = 5;
    as = name.size() > kPrefix ? name.substr(kPrefix, name.rfind('_') - kPrefix) : "";
    if ((!by_value && !name.starts_with("@ind_")) || (!is_descending && !name.ends_with("_asc")) ||
        (as != "str" && as != "num" && (as != "type" || !by_value)))
      fail("unknown order ", quote(name),
           "; use the name of a function, or an order such as @ind_str_asc or @val_num_desc");
  }

  bool by_value;
  bool is_descending;
  std::string_view as;
};

SortKey sort_key_for(const Order& order, const Value& key, const Value& value, Context& context) {
  const auto comparable_text = [&](const Value& of) {
    std::string text = context.text_of(of);
    if (!context.matchers.ignores_case()) return text;
    Buffer lower;
    context.characters.append_in_case(text, LetterCase::kLower, lower);
    return lower.str();
  };
  SortKey result{.tie = comparable_text(key)};
  const Value& sorted_by = order.by_value ? value : key;
  if (sorted_by.is_array()) return {SortKey::kArray, 0, "", std::move(result.tie)};
  double number = 0;
  const bool is_number =
      order.as == "num" || (order.as == "type" && sorted_by.compares_as_number(number));
  if (is_number) {
    number = sorted_by.to_number();
    result.rank = std::isnan(number) ? SortKey::kNan : SortKey::kNumber;
    result.number = std::isnan(number) ? 0 : number;
  }
  if (order.by_value && (!is_number || order.as == "num")) result.text = comparable_text(value);
  return result;
}

/// Copies an array that is nested in `source`, so that the two do not share it.
void copy_deeply(Value& source, size_t depth, Value& copy) {
  if (!source.is_array()) return copy.assign(source);
  Array& from = source.to_array();
  Array& to = copy.to_array(depth);
  const KeyList keys = from.keys();
  for (size_t i = 0; i < keys.size(); ++i) copy_deeply(from[keys[i]], depth + 1, to[keys[i]]);
}

}  // namespace

std::vector<Builtins::Element> Builtins::sorted(Array& array, KeyList& keys,
                                                std::string_view order) {
  std::vector<Element> elements;
  elements.reserve(array.size());
  // Sorting the keys as strings makes them strings.
  keys.starts_with_integer &= !order.starts_with("@ind_str");
  for (size_t i = 0; i < keys.size(); ++i) {
    Element& element = elements.emplace_back(Element{keys.keys[i]});
    keys.load(i, element.key, out_);
    element.value.share(array[keys[i]]);
  }
  if (order == "@unsorted") return elements;

  // A list is sorted by merging alone, which is safe even if a function contradicts itself.
  std::list<size_t> positions(elements.size());
  std::iota(positions.begin(), positions.end(), 0);
  const StringMap<size_t>& functions = context_.program.symbols.functions;
  if (const auto function = functions.find(supported_name(order)); function != functions.end()) {
    positions.sort([&](size_t a, size_t b) {
      // This is a count, and then the four registers.
      static constexpr std::array<Register, 5> kInOrder{4, 0, 1, 2, 3};
      std::array<Value, 4> values{elements[b].key, elements[b].value, elements[a].key,
                                  elements[a].value};
      return call_comparison_(function->second, {values.data(), kInOrder.data()}) > 0;
    });
  } else {
    const Order parsed(order);
    std::vector<SortKey> sort_keys;
    sort_keys.reserve(elements.size());
    for (const Element& element : elements)
      sort_keys.push_back(sort_key_for(parsed, element.key, element.value, context_));
    positions.sort([&](size_t a, size_t b) {
      if (parsed.is_descending) std::swap(a, b);
      return sort_keys[a].members() < sort_keys[b].members();
    });
  }
  std::vector<Element> result;
  result.reserve(elements.size());
  for (const size_t position : positions) result.push_back(std::move(elements[position]));
  return result;
}

KeyList Builtins::keys_in_order(Array& array) {
  const Value* const setting = context_.registers[kProcinfo].to_array().find(Key("sorted_in"));
  const std::string order = setting == nullptr ? "" : context_.text_of(*setting);
  KeyList keys = array.keys();
  if (order.empty()) return keys;
  const std::vector<Element> elements = sorted(array, keys, order);
  std::transform(elements.begin(), elements.end(), keys.keys.begin(),
                 std::mem_fn(&Element::packed));
  return keys;
}

size_t Builtins::sort(Arguments arguments, bool sorts_keys) {
  std::string order = arguments.size() > 2 ? context_.text_of(arguments[2]) : "";
  if (order.empty()) order = sorts_keys ? "@ind_str_asc" : "@val_type_asc";
  Array& source = arguments[0].to_array();
  Value& destination = arguments[arguments.size() > 1 ? 1 : 0];
  const size_t depth = destination.to_array().depth() + 1;
  // The copies are made first, because either array can be nested in the other.
  std::vector<Value> results;
  KeyList keys = source.keys();
  for (Element& element : sorted(source, keys, order))
    copy_deeply(sorts_keys ? element.key : element.value, depth, results.emplace_back());
  Array& array = cleared(destination);
  for (Value& result : results) array[Key(std::ssize(array) + 1)] = std::move(result);
  return results.size();
}

}  // namespace tstr::awk

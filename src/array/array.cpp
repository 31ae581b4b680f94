#include "tstr/array.h"

#include <algorithm>
#include <random>

#include "array/transaction.h"
#include "util/message.h"
#include "value/decimal.h"
#include "value/glob.h"

namespace tstr {
namespace {

using sqlite::Statement;

/// Runs `body(transaction)`, and puts the path in front of any error.
auto transact(const std::string& path, Access access, auto body) {
  try {
    Transaction transaction(path, access);
    return body(transaction);
  } catch (const Error& error) {
    fail(printable(path), ": ", error);
  }
}

std::optional<std::string> value_in(Transaction& transaction, std::string_view name) {
  Statement select = transaction.prepare("SELECT value FROM elements WHERE name = ?");
  if (!select.with(name).step()) return std::nullopt;
  return std::string(select.bytes(0));
}

/// Reads only the part of the index that starts with the pattern's literal prefix.
void visit_matching(Transaction& transaction, std::string_view pattern,
                    const Array::Visitor& visit) {
  Glob glob(pattern);
  const std::string_view prefix = glob.literal_prefix();
  Statement select =
      transaction.prepare("SELECT name, value FROM elements WHERE name >= ? ORDER BY name");
  for (select.with(prefix); select.step() && select.bytes(0).starts_with(prefix);) {
    if (glob.matches(select.bytes(0))) visit(select.bytes(0), select.bytes(1));
  }
}

void end_all_searches(Transaction& transaction) {
  transaction.database().execute("DELETE FROM searches");
}

void store(Transaction& transaction, const Array::Elements& elements) {
  Statement insert = transaction.prepare("INSERT OR IGNORE INTO elements VALUES (?, ?)");
  Statement update = transaction.prepare("UPDATE elements SET value = ?2 WHERE name = ?1");
  bool has_added = false;
  for (const auto& [name, value] : elements) {
    insert.with(name, value).step();
    const bool is_new = transaction.database().changes() > 0;
    if (!is_new) update.with(name, value).step();
    has_added |= is_new;
  }
  if (has_added) end_all_searches(transaction);
}

void expect_array(const Transaction& transaction) {
  if (!transaction.has_array()) fail("no such array; use tarray set to create one");
}

struct Search {
  int64_t id;
  std::optional<std::string> next;
};

Search find_search(Transaction& transaction, std::string_view text) {
  expect_array(transaction);
  const std::optional<IntegerText> number =
      text.starts_with("s-") ? parse_integer(text.substr(2)) : std::nullopt;
  const int64_t id = number ? number->clamped() : -1;
  Statement search = transaction.prepare("SELECT last_name FROM searches WHERE id = ?");
  if (!search.with(id).step()) {
    fail("unknown search ID ", quote(text),
         " (adding or removing an element ends all searches); use tarray startsearch to start a "
         "new search");
  }
  Statement next =
      transaction.prepare(cat("SELECT name FROM elements WHERE name ",
                              search.is_null(0) ? ">=" : ">", " ? ORDER BY name LIMIT 1"));
  if (!next.with(search.bytes(0)).step()) return {id, std::nullopt};
  return {id, std::string(next.bytes(0))};
}

}  // namespace

bool Array::exists() const {
  return transact(path_, Access::kRead,
                  [](Transaction& transaction) { return transaction.has_array(); });
}

size_t Array::size() const {
  return transact(path_, Access::kRead, [](Transaction& transaction) -> size_t {
    if (!transaction.has_array()) return 0;
    Statement count = transaction.prepare("SELECT count(*) FROM elements");
    count.step();
    return static_cast<size_t>(count.integer(0));
  });
}

std::optional<std::string> Array::value(std::string_view name) const {
  return transact(path_, Access::kRead, [&](Transaction& transaction) {
    return transaction.has_array() ? value_in(transaction, name) : std::nullopt;
  });
}

void Array::for_each(std::string_view pattern, const Visitor& visit) const {
  transact(path_, Access::kRead, [&](Transaction& transaction) {
    if (transaction.has_array()) visit_matching(transaction, pattern, visit);
  });
}

void Array::set(Elements elements) const {
  // Inserting in sorted order fills each page of the index only once.
  std::stable_sort(elements.begin(), elements.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  transact(path_, Access::kCreate, [&](Transaction& transaction) {
    store(transaction, elements);
    transaction.commit();
  });
}

std::string Array::increment(std::string_view name, std::string_view amount) const {
  const mpz_class step = to_big_integer(expect_integer(amount));
  return transact(path_, Access::kCreate, [&](Transaction& transaction) {
    const std::string old_value = value_in(transaction, name).value_or("0");
    const std::optional<IntegerText> integer = parse_integer(old_value);
    if (!integer)
      fail("cannot increment element ", quote(name), ": its value ", quote(old_value),
           " is not an integer");
    std::string sum = mpz_class(to_big_integer(*integer) + step).get_str();
    store(transaction, {{std::string(name), sum}});
    transaction.commit();
    return sum;
  });
}

void Array::unset(std::string_view pattern) const {
  transact(path_, Access::kChange, [&](Transaction& transaction) {
    if (!transaction.has_array()) return;
    std::vector<std::string> names;
    visit_matching(transaction, pattern, [&](std::string_view name, std::string_view /*value*/) {
      names.emplace_back(name);
    });
    if (names.empty()) return;
    Statement erase = transaction.prepare("DELETE FROM elements WHERE name = ?");
    for (const std::string& name : names) erase.with(name).step();
    end_all_searches(transaction);
    transaction.commit();
  });
}

void Array::remove() const {
  transact(path_, Access::kChange, [](Transaction& transaction) {
    if (transaction.has_array()) transaction.remove_file();
  });
}

std::string Array::start_search() const {
  return transact(path_, Access::kSearch, [](Transaction& transaction) {
    expect_array(transaction);
    // A random id cannot be mistaken for that of an ended search, even in an array made anew.
    std::random_device random;
    const int64_t id = std::uniform_int_distribution<int64_t>(1, int64_t{1} << 48)(random);
    transaction.prepare("INSERT INTO searches VALUES (?, NULL)").with(id).step();
    transaction.commit();
    return cat("s-", id);
  });
}

std::optional<std::string> Array::next_element(std::string_view search) const {
  return transact(path_, Access::kSearch, [&](Transaction& transaction) {
    const Search found = find_search(transaction, search);
    if (found.next) {
      transaction.prepare("UPDATE searches SET last_name = ? WHERE id = ?")
          .with(*found.next, found.id)
          .step();
      transaction.commit();
    }
    return found.next;
  });
}

bool Array::any_more(std::string_view search) const {
  return transact(path_, Access::kRead, [&](Transaction& transaction) {
    return find_search(transaction, search).next.has_value();
  });
}

void Array::end_search(std::string_view search) const {
  transact(path_, Access::kSearch, [&](Transaction& transaction) {
    const int64_t id = find_search(transaction, search).id;
    transaction.prepare("DELETE FROM searches WHERE id = ?").with(id).step();
    transaction.commit();
  });
}

}  // namespace tstr

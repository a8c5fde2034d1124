// `o`: the terms of a sequence, from a generator, from the OEIS's data, or from the executable.
#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/ltn/oeis/database.h"
#include "runtime/ltn/oeis/generators.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/value/operands.h"

#include <map>
#include <mutex>
#include <set>

namespace ltn::rt {
namespace oeis {
namespace {

/// What has been computed or looked up so far, since a loop may ask for it again and again.
class Catalogue {
public:
  static Catalogue &instance() {
    static Catalogue catalogue;
    return catalogue;
  }

  /// At least `count` terms, if that many are known.
  Terms termsOf(int64_t sequence, int64_t count) {
    const std::scoped_lock lock(mutex_);
    const NumberModel model = listen::Invocation::current().numbers;
    const auto known = known_.find(sequence);
    const Generator *generator = findGenerator(sequence);
    if (known != known_.end() && (generator == nullptr || known->second.size() >= count))
      return known->second;
    if (generator != nullptr) {
      // Growing by a share keeps the work linear for a loop that asks for one more each time.
      const int64_t had = known != known_.end() ? known->second.size() : 0;
      return known_[sequence] = generator->firstTerms(std::max(count, had + (had / 2)), model);
    }

    Database &database =
        database_ ? *database_ : database_.emplace(listen::Invocation::current().oeisPath);
    const std::optional<Terms> terms = database.find(sequence, model);
    if (!terms)
      fail(database.explainMissing(sequence));
    return known_[sequence] = *terms;
  }

  void warnOfRounding(int64_t sequence, int64_t position) {
    const std::scoped_lock lock(mutex_);
    if (warned_.insert(sequence).second) {
      warn(concat(nameOf(sequence), ": the term at position ", position,
                  " is past 2^53, so it and others like it are rounded"));
    }
  }

private:
  std::mutex mutex_;
  std::optional<Database> database_;
  std::map<int64_t, Terms> known_;
  std::set<int64_t> warned_;
};

} // namespace

} // namespace oeis

Owned listen::oeis(double sequence, double count) {
  const oeis::Terms terms =
      oeis::Catalogue::instance().termsOf(toCountFrom(0, sequence), toCountFrom(0, count));
  return oeisFrom(terms.list->list(), static_cast<double>(terms.exact), sequence, count);
}

Owned listen::oeisFrom(const List &terms, double exact, double sequence, double count) {
  const int64_t wanted = toCountFrom(0, count);
  if (wanted > terms.length) {
    fail("wanted ", counted(wanted, "term"), " of ", oeis::nameOf(toCount(sequence)),
         ", but the OEIS data has ", terms.length, "; its b-file may have more");
  }
  if (wanted > toCount(exact))
    oeis::Catalogue::instance().warnOfRounding(toCount(sequence), toCount(exact));
  return slice(terms, 0, wanted);
}

} // namespace ltn::rt

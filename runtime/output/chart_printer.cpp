// `--chart`: a bar for each element, scaled to the terminal. Those of negative Numbers go left.
//
//     Oslo  18.75  ███████████████
//     Lund     12  █████████▋
#include "runtime/output/display.h"
#include "runtime/output/styles.h"
#include "runtime/value/numbers.h"
#include "runtime/value/record.h"
#include "runtime/value/show.h"

#include <cmath>
#include <cstdlib>
#include <sys/ioctl.h>
#include <unistd.h>

namespace ltn::rt {
namespace {

int64_t terminalWidth() {
  constexpr int64_t usual = 80;
  constexpr int64_t widest = 1000;
  if (winsize size{}; ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
    return size.ws_col;
  const char *variable = std::getenv("COLUMNS");
  const int64_t given = variable != nullptr ? std::strtol(variable, nullptr, 10) : 0;
  return given > 0 ? std::min(given, widest) : usual;
}

struct Bar {
  Owned label = Value(NAN);
  Owned number;

  static Bar of(Value element) {
    Bar bar{.number = element};
    if (element.isList() && element.list().length == 2)
      bar = {.label = element.list()[0], .number = element.list()[1]};
    else if (element.isRecord() && element.record().length == 2)
      bar = {.label = element.record().valueAt(0), .number = element.record().valueAt(1)};
    else if (element.isRecord() && element.record().length == 1)
      bar.number = element.record().valueAt(0);
    if (!bar.number->isNumber())
      fail("--chart wants each element to be a Number, or a label and a Number, got ",
           describe(element));
    return bar;
  }

  /// Halved, so that the distance between any two is finite. NaN and the infinities get no bar.
  double size() const {
    const double nearest = nearestDouble(number);
    return std::isfinite(nearest) ? nearest / 2 : 0;
  }
};

class ChartPrinter final : public LayoutPrinter {
public:
  explicit ChartPrinter(NumberStyle numbers) : numbers_(numbers) {}

private:
  void layOut(Values elements) override {
    constexpr int64_t narrowestBars = 10;
    const int64_t width = terminalWidth();
    int64_t labelWidth = 0;
    int64_t numberWidth = 0;
    double least = 0;
    double greatest = 0;
    for (const Value element : elements) {
      const Bar bar = Bar::of(element);
      labelWidth = std::clamp(Label(bar.label, numbers_).width(), labelWidth, width);
      numberWidth = std::clamp(Label(bar.number, numbers_).width(), numberWidth, width);
      least = std::min(least, bar.size());
      greatest = std::max(greatest, bar.size());
    }
    labelWidth += labelWidth > 0 ? 2 : 0;
    const auto room =
        static_cast<double>(std::max(width - labelWidth - numberWidth - 3, narrowestBars));
    const auto columnsOf = [&](double size) {
      return size == 0 ? 0 : std::fabs(size) / (greatest - least) * room;
    };

    TextBuilder line;
    for (const Value element : elements) {
      const Bar bar = Bar::of(element);
      Label(bar.label, numbers_).addTo(line, labelWidth, /*isToTheRight=*/false);
      Label(bar.number, numbers_).addTo(line, numberWidth, /*isToTheRight=*/true);
      // There are blocks in eighths only for a bar's right end.
      const int64_t leftward = std::lround(columnsOf(std::min(bar.size(), 0.0)));
      line.add(std::string(2 + std::lround(columnsOf(least)) - leftward, ' '));
      addBlocks(line, (8 * leftward) + std::lround(8 * columnsOf(std::max(bar.size(), 0.0))));
      writeLine(line);
    }
  }

  static void addBlocks(TextBuilder &line, int64_t eighths) {
    // Unicode has the whole block, and then each that is an eighth narrower.
    for (; eighths > 0; eighths -= 8)
      line.addCharacter(U'█' + 8 - std::min<int64_t>(eighths, 8));
  }

  NumberStyle numbers_;
};

} // namespace

std::unique_ptr<Consumer> makeChartPrinter(NumberStyle numbers) {
  return std::make_unique<ChartPrinter>(numbers);
}

} // namespace ltn::rt

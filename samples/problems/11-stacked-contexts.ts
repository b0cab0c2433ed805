// A context is set before each inherited method and restored after it, even if it throws. Such layers stack.
import { intercept } from "ts-delegate-to";

const context = { locale: "en", depth: 0 };

class Report {
  render(title: string) {
    return `${title} [${context.locale}, depth ${context.depth}]`;
  }
}

class FrenchReport extends Report {
  constructor() {
    super();
    intercept<Report>(this, { before: () => context.depth++, finally: () => context.depth-- });
    intercept<Report>(this, {
      around: (call) => {
        const previous = context.locale;
        context.locale = "fr";
        try {
          return call.proceed();
        } finally {
          context.locale = previous;
        }
      },
    });
  }
}

console.log(new FrenchReport().render("Ventes"));
console.log(new Report().render("Sales"));
// → Ventes [fr, depth 1]
// → Sales [en, depth 0]

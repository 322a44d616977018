package dev.radiorig.tools.conform;

import dev.radiorig.support.Text;
import java.util.Optional;
/** What the checks on algorithms have tried, for the closing line. */
public final class Coverage {
private long cases;
private long situations;
private long exchanges;

void add(int moreCases, int moreSituations, long moreExchanges) {
cases += moreCases;
situations += moreSituations;
exchanges += moreExchanges;
}

public Optional<String> describe(long seed) {
return cases == 0 ? Optional.empty() : Optional.of("the checks that passed drew " + Text.count(cases, "case") + " from seed " + seed + ", which reached " + Text.count(situations, "situation") + " in " + Text.count(exchanges, "exchange") + "; other cases may still fail, and --seed and --for try more");
}
}

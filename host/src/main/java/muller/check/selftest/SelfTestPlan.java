package muller.check.selftest;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import muller.code.Word;
import muller.link.SelfTestRun;

/**
 * The messages of a self-test. The chip gives every second pattern of a message to its partner, so
 * a message has had all patterns once both have run.
 */
public final class SelfTestPlan {
  /** How a message and its partner differ. */
  public enum Partner {
    /** An older image gives every pattern to the message itself. */
    NONE,
    LOWEST_BIT,
    COMPLEMENT;

    BigInteger of(BigInteger message, int k) {
      return switch (this) {
        case NONE -> message;
        case LOWEST_BIT -> message.flipBit(0);
        case COMPLEMENT -> complement(message, k);
      };
    }
  }

  /** Messages that were not {@code asked} for only complete their partners. */
  record Stretch(SelfTest.Range messages, Partner partner, boolean asked) {}

  private SelfTestPlan() {}

  /** All messages or, if they are more than the budget, a slice and its complements. */
  static List<Stretch> byDefault(int k, long budget) {
    BigInteger all = BigInteger.ONE.shiftLeft(k);
    if (all.compareTo(BigInteger.valueOf(budget)) <= 0) {
      return of(new SelfTest.Range(BigInteger.ZERO, all.subtract(BigInteger.ONE)), k);
    }
    BigInteger size = BigInteger.valueOf(Math.max(1, budget / 2));
    // A slice starts among ones and zeros alike, so that every message bit has work to do.
    BigInteger first =
        Word.where(k, bit -> bit % 2 == 0 && 1L << Math.min(bit, Integer.SIZE) >= SelfTestRun.BLOCK)
            .toBigInteger()
            .min(all.shiftRight(1).subtract(size));
    return withComplements(first, first.add(size).subtract(BigInteger.ONE), k, true);
  }

  /** Partners come from the range itself, but for a message that is left over at either end. */
  static List<Stretch> of(SelfTest.Range range, int k) {
    if (range.last().equals(complement(range.first(), k))) {
      return List.of(new Stretch(range, Partner.COMPLEMENT, true));
    }
    List<Stretch> plan = new ArrayList<>();
    BigInteger first = range.first();
    BigInteger last = range.last();
    if (first.testBit(0)) {
      plan.addAll(withComplements(first, first, k, false));
      first = first.add(BigInteger.ONE);
    }
    if (!last.testBit(0)) {
      plan.addAll(withComplements(last, last, k, false));
      last = last.subtract(BigInteger.ONE);
    }
    if (first.compareTo(last) < 0) {
      plan.add(new Stretch(new SelfTest.Range(first, last), Partner.LOWEST_BIT, true));
    }
    return plan;
  }

  static List<Stretch> withoutPartners(List<Stretch> plan) {
    return plan.stream()
        .filter(Stretch::asked)
        .map(stretch -> new Stretch(stretch.messages, Partner.NONE, true))
        .toList();
  }

  private static List<Stretch> withComplements(
      BigInteger first, BigInteger last, int k, boolean bothAsked) {
    return List.of(
        new Stretch(new SelfTest.Range(first, last), Partner.COMPLEMENT, true),
        new Stretch(
            new SelfTest.Range(complement(last, k), complement(first, k)),
            Partner.COMPLEMENT,
            bothAsked));
  }

  private static BigInteger complement(BigInteger message, int k) {
    return BigInteger.ONE.shiftLeft(k).add(message.not());
  }
}

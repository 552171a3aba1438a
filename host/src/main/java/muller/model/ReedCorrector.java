package muller.model;

import static muller.model.Corrector.majority;

import java.util.ArrayList;
import java.util.List;
import muller.code.Code;
import muller.code.FlatClass;
import muller.code.Word;

/** Reed's decoder: votes on the coefficients of one degree, subtracts them, and goes down one. */
final class ReedCorrector implements Corrector {
  private record Monomial(int rowNumber, Word row, FlatClass flats) {}

  /** Step s holds the monomials of degree r - s. */
  private final List<List<Monomial>> steps = new ArrayList<>();

  ReedCorrector(Code code) {
    for (int degree = code.r(); degree >= 0; degree--) {
      steps.add(new ArrayList<>());
    }
    int[] monomials = code.monomials();
    for (int i = 0; i < monomials.length; i++) {
      steps
          .get(code.r() - Integer.bitCount(monomials[i]))
          .add(new Monomial(i, code.row(monomials[i]), FlatClass.along(code.n(), monomials[i])));
    }
  }

  @Override
  public Word correct(Word z, Trace trace) {
    Word rest = z;
    int level = 0;
    for (List<Monomial> step : steps) {
      int[] coefficients = new int[step.size()];
      Word.Builder next = new Word.Builder(z.width()).add(rest);
      for (int i = 0; i < coefficients.length; i++) {
        Monomial monomial = step.get(i);
        int[] sigma = new int[monomial.flats().size()];
        for (int flat = 0; flat < sigma.length; flat++) {
          sigma[flat] = rest.dot(monomial.flats().mask(flat));
        }
        trace.record(level + 1, "sigma", monomial.rowNumber(), sigma);
        coefficients[i] = majority(sigma);
        next.addTimes(coefficients[i], monomial.row());
      }
      level += 2;
      trace.record(level, "coefficients", Trace.WHOLE, coefficients);
      rest = next.build();
    }
    // With every row subtracted, the errors are left.
    return z.plus(rest);
  }
}

package muller.core;

import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.List;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Encoding;
import muller.model.Model;

/** Everything that decides a core's logic. */
public record Design(Code code, Algorithm algorithm, Style style, int stages, boolean systematic) {
  public static final Design DEFAULT =
      new Design(Code.RM_2_5, Algorithm.IMPROVED, Style.FAST, 0, false);

  public Design {
    if (stages < 0) {
      throw Failure.badInput(
          "--stages %d is negative. Give 0 for a combinational core, or the clocks of latency."
              .formatted(stages));
    }
  }

  public Design withStages(int count) {
    return new Design(code, algorithm, style, count, systematic);
  }

  public Design withStyle(Style other) {
    return new Design(code, algorithm, other, stages, systematic);
  }

  public Encoding encoding() {
    return new Encoding(code, systematic);
  }

  /** The model that judges this design. The three decoders meet one contract: the quickest. */
  public Model model() {
    return new Model(code, Algorithm.IMPROVED, systematic);
  }

  /** The command-line options that choose this design. */
  public String options() {
    List<String> options = new ArrayList<>();
    options.add("--code " + code.option());
    options.add("--decoder " + label(algorithm));
    options.add("--style " + label(style));
    if (stages > 0) {
      options.add("--stages " + stages);
    }
    if (systematic) {
      options.add("--systematic");
    }
    return String.join(" ", options);
  }

  @Override
  public String toString() {
    return "%s, %s decoder, %s style, %s%s"
        .formatted(
            code,
            label(algorithm),
            label(style),
            stages == 0 ? "combinational" : stages + "-stage pipeline",
            systematic ? ", systematic" : "");
  }
}

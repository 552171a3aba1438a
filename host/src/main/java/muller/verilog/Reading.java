package muller.verilog;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A way in which some tool reads Verilog: by the macros that it defines, and by what it skips. */
public enum Reading {
  YOSYS("", ""),
  /** As Vivado does. */
  OTHER_SYNTHESISER("`undef YOSYS\n", " without YOSYS defined"),
  SIMULATOR("`undef YOSYS\n`undef SYNTHESIS\n", " without SYNTHESIS defined"),
  /** As Gowin's tools and Quartus do. */
  SYNTHESISER_WITHOUT_MACRO(
      SIMULATOR.prelude, " without SYNTHESIS defined, and with translate_off obeyed");

  private static final Pattern TRANSLATE_PRAGMA =
      Pattern.compile("(synthesis|synopsys)\\h+translate_(off|on)");

  private static final String STRING = "\"(?:[^\"\\\\\n]++|\\\\.){0,200}+\"";
  private static final String COMMENT = "//.*|(?s:/\\*.*?\\*/)";

  /** Tasks that change no signal, and of which Yosys knows only some. */
  private static final String REPORTING_TASK =
      "\\$(?:f?(?:display|write|strobe|monitor)[bho]?|finish|stop|fatal|error|warning|info|dump\\w+)\\s*(?:"
          + inBrackets(3)
          + ")?\\s*;";

  private static final Pattern TOKEN =
      Pattern.compile(COMMENT + "|" + STRING + "|(" + REPORTING_TASK + ")");

  /** Stands above each file. */
  final String prelude;

  private final String words;

  Reading(String prelude, String words) {
    this.prelude = prelude;
    this.words = words;
  }

  /** Whether some text could read so, and not as in the readings before this one. */
  boolean mattersFor(List<String> texts) {
    Predicate<String> mentioned =
        word -> texts.stream().anyMatch(text -> text.contains(word) || text.contains("`include"));
    return switch (this) {
      case YOSYS -> false;
      case OTHER_SYNTHESISER -> mentioned.test("YOSYS");
      case SIMULATOR -> mentioned.test("SYNTHESIS") || mentioned.test("translate_off");
      case SYNTHESISER_WITHOUT_MACRO ->
          mentioned.test("SYNTHESIS") && mentioned.test("translate_off");
    };
  }

  /** Every line keeps its number. */
  String edited(String text) {
    String shown = this == SIMULATOR ? TRANSLATE_PRAGMA.matcher(text).replaceAll("") : text;
    return this == YOSYS
        ? shown
        : TOKEN
            .matcher(shown)
            .replaceAll(
                token ->
                    token.group(1) == null ? "$0" : token.group().replaceAll("[^\n]", "") + ";");
  }

  private static String inBrackets(int depth) {
    return "\\((?:[^()\"]++|"
        + STRING
        + (depth == 0 ? "" : "|" + inBrackets(depth - 1))
        + "){0,200}+\\)";
  }

  /** To follow a module's name. */
  @Override
  public String toString() {
    return words;
  }
}

package muller.core;

import java.util.List;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Resources;
import muller.base.Setting;
import muller.base.Text;
import muller.code.Code;

/** A decoder's name, and its encoder's: safe in Verilog, in tool scripts and as file names. */
public record ModuleName(String text, String encoder) {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,99}");
  private static final List<String> RESERVED =
      List.of(Resources.text("reserved-names.txt").split("\\s+"));

  public ModuleName {
    if (!IDENTIFIER.matcher(text).matches()) {
      throw Failure.badInput(
          "%s is not a plain Verilog identifier. Use up to 100 letters, digits and underscores, and no digit first."
              .formatted(Setting.MODULE.as(Text.quote(text))));
    }
    if (RESERVED.stream().anyMatch(text::matches)) {
      throw Failure.badInput(
          "%s is taken by a keyword, a vendor cell or a port. Try my_%s."
              .formatted(Setting.MODULE.as(text), text));
    }
  }

  public ModuleName(String text) {
    this(text, text.matches("rm_\\d+_\\d+_decoder") ? renamed(text) : text + "_encoder");
  }

  /** eg64_decoder has eg64_encoder, but for another code keeps the encoder's released name. */
  public static ModuleName of(String text, Code code) {
    return text.equals(defaultText(code))
        ? new ModuleName(text, renamed(text))
        : new ModuleName(text);
  }

  public static ModuleName defaultFor(Code code) {
    return of(defaultText(code), code);
  }

  private static String defaultText(Code code) {
    return code.identifier() + "_decoder";
  }

  private static String renamed(String decoder) {
    return decoder.replace("_decoder", "_encoder");
  }

  @Override
  public String toString() {
    return text;
  }
}

package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.Wide;
import muller.check.Stimuli;
import muller.code.Algorithm;
import muller.code.Contract;
import muller.code.Encoding;
import muller.code.Layouts;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Style;
import muller.core.Target;
import muller.faults.LutEffects.Effect;
import muller.faults.LutEffects.LutBit;
import muller.faults.VerilogLuts.Bit;
import muller.faults.VerilogLuts.Wrong;
import muller.model.Model;
import muller.toolchain.Cache;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The effect of each LUT bit, judged on the decoder's Verilog by another simulator. */
class LutEffectsTest {
  private static final int SAMPLES = 30_000;

  private static LutEffects effects(Design design, Target target) {
    return LutEffects.find(
        Cores.luts(design, target).withoutCodeword(), design.layout(), Cache.standard());
  }

  private static Set<Bit> atLeast(Effect effect, List<LutBit> bits) {
    return bits.stream()
        .filter(bit -> bit.effect().compareTo(effect) <= 0)
        .map(bit -> new Bit(bit.lut().name(), bit.bit()))
        .collect(Collectors.toSet());
  }

  /** The words must show every effect that was found, and no other. */
  private static void assertShownBy(
      List<Word> words, LutEffects effects, Design design, Target target) throws IOException {
    VerilogLuts verilog = new VerilogLuts(design, target);
    Model model = new Model(design.layout());
    List<LutBit> bits = effects.bits();
    assertThat(effects.bitsAtWorst()).isEqualTo(bits);
    assertThat(atLeast(Effect.SILENT_ON_CLEAN, bits))
        .isNotEmpty()
        .isEqualTo(
            verilog.brokenBy(
                words.stream().filter(word -> model.decode(word).duty() == Contract.Duty.CLEAN),
                Wrong.MESSAGE_WITH_NO_WARNING));
    assertThat(atLeast(Effect.SILENT, bits))
        .isEqualTo(verilog.brokenBy(words.stream(), Wrong.MESSAGE_WITH_NO_WARNING));
    assertThat(atLeast(Effect.FLAGGED, bits))
        .isEqualTo(verilog.brokenBy(words.stream(), Wrong.MESSAGE_OR_FLAGS));
  }

  @ParameterizedTest
  @CsvSource({
    "13, 0, FAST, ICE40, 0",
    "13, 7, SMALL, ICE40, 2",
    "24, 9, FAST, XILINX, 1",
    "14, 4, SMALL, ICE40, 0"
  })
  void everyWordOfAShortCodeAgrees(
      String code, int dataBits, Style style, Target target, int stages) throws IOException {
    Design design = new Design(Layouts.of(code, dataBits), Algorithm.IMPROVED, style, stages);
    int n = design.layout().n();
    assertShownBy(
        LongStream.range(0, 1L << n).mapToObj(word -> Word.of(n, word)).toList(),
        effects(design, target),
        design,
        target);
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "25, 0, FAST, ICE40",
    "25, 24, SMALL, XILINX",
    "36, 32, FAST, ICE40",
    "eg64, 32, FAST, ICE40",
    "eg64, 5, SMALL, XILINX"
  })
  void theThreeCodesAreExactAndSamplesFindNoMore(
      String code, int dataBits, Style style, Target target) throws IOException {
    Design design = new Design(Layouts.of(code, dataBits), Algorithm.IMPROVED, style, 0);
    LutEffects effects = effects(design, target);
    List<Word> words = new ArrayList<>();
    Stream.of(effects.any(), effects.silent(), effects.silentOnClean())
        .forEach(search -> words.addAll(search.words()));
    new Stimuli.Generator(new Encoding(design.layout()), 7)
        .weights(List.of(0, 1, 2, 3, 3, 4, 5), SAMPLES)
        .words()
        .forEachRemaining(stimulus -> words.add(stimulus.received()));
    assertShownBy(words, effects, design, target);
  }
}

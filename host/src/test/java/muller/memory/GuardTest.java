package muller.memory;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import muller.Wide;
import muller.circuit.LutNetwork;
import muller.code.Algorithm;
import muller.code.Encoding;
import muller.code.Guard;
import muller.code.Layout;
import muller.code.Layouts;
import muller.code.Word;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Icarus;
import muller.core.Style;
import muller.core.Target;
import muller.model.Model;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
  private static final int ADDRESS_BITS = 62;

  @TempDir Path folder;

  private static List<Layout> everyLane(String code) {
    return IntStream.rangeClosed(1, Layouts.of(code, 0).k())
        .mapToObj(width -> Layouts.of(code, width).withGuard(true))
        .toList();
  }

  /** The guard is affine, and its first 256 addresses have every value that it takes. */
  private static void assertKeepsTheContract(Layout layout, Predicate<Word> flagged) {
    Guard guard = new Guard(layout);
    Word ones = Word.where(layout.n(), bit -> true);
    Set<Word> guards = LongStream.range(0, 256).mapToObj(guard::at).collect(Collectors.toSet());
    assertThat(guards)
        .as("%s", layout)
        .hasSizeGreaterThanOrEqualTo(128)
        .allMatch(word -> flagged.test(word) && flagged.test(word.plus(ones)))
        .allMatch(word -> word.equals(guard.at(0)) || flagged.test(word.plus(guard.at(0))))
        .allMatch(word -> word.weight() % 2 == guard.at(0).weight() % 2)
        .allMatch(word -> new Encoding(layout).messageOf(word).weight() == 0);
    assertThat(IntStream.range(0, ADDRESS_BITS).mapToObj(i -> guard.at(1L << i)))
        .isSubsetOf(guards)
        .doesNotHaveDuplicates()
        .doesNotContain(guard.at(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"25", "36", "eg64"})
  void everyWidthKeepsTheContract(String code) {
    List<Layout> layouts = new ArrayList<>(everyLane(code));
    IntStream.of(0, 43, 64, 85).forEach(w -> layouts.add(Layouts.of(code, w).withGuard(true)));
    for (Layout layout : layouts) {
      Model model = new Model(layout);
      assertKeepsTheContract(layout, word -> model.decode(word).uncorrectable());
    }
  }

  /** Its decoders flag less than the model does. Those of four-input LUTs flag the least. */
  @ParameterizedTest
  @CsvSource({"ICE40, FAST", "XILINX, FAST", "XILINX, SMALL"})
  void soDoTheLutsOfTheOneStepCode(Target target, Style style) {
    for (Layout layout : everyLane("eg64")) {
      LutNetwork luts = Cores.luts(new Design(layout, Algorithm.IMPROVED, style, 0), target);
      assertKeepsTheContract(layout, word -> flags(luts, word));
    }
  }

  private static boolean flags(LutNetwork luts, Word word) {
    int[] nets = new int[luts.netCount()];
    nets[LutNetwork.ONE] = 1;
    word.ones().forEach(bit -> nets[LutNetwork.FIRST_INPUT + bit] = 1);
    for (int i = 0; i < luts.cells().size(); i++) {
      LutNetwork.Cell cell = luts.cells().get(i);
      int index = 0;
      for (int pin = 0; pin < cell.pins().size(); pin++) {
        index |= nets[cell.pins().get(pin)] << pin;
      }
      nets[luts.netOf(i)] = (int) (cell.table() >> index) & 1;
    }
    return nets[luts.outputs().get(1)] == 1;
  }

  @ParameterizedTest
  @CsvSource({"25, 931afbb4442b64ac", "36, 3b64376d7cfc1f52", "eg64, 49be3cf1dca99eae"})
  void theStoredFormatNeverChanges(String code, String digest) {
    List<Layout> layouts = new ArrayList<>(everyLane(code));
    IntStream.of(0, 64, 512).forEach(w -> layouts.add(Layouts.of(code, w).withGuard(true)));
    String guards =
        layouts.stream()
            .map(Guard::new)
            .flatMap(
                guard ->
                    IntStream.rangeClosed(0, ADDRESS_BITS).mapToObj(i -> guard.at(1L << i >> 1)))
            .map(Word::hexDigits)
            .collect(joining(" "));
    assertThat(DigestUtils.sha256Hex(guards)).startsWith(digest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--data-bits 5", "--code 2,4", "--code 3,7"})
  void anotherCodeRefusesIt(String code) {
    for (String command :
        List.of(
            "encode", "decode", "generate -o " + folder, "memtest --virtual --board icestick")) {
      assertThat(muller(command, "--guard", code).expect(2).err()).contains("--code 2,5");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void decodeTakesEachWordAtItsAddress() {
    String image = piping("3807\n3807\n", "encode --guard --only codeword").expect(0).out();
    List<String> words = image.lines().toList();
    assertThat(piping(image, "decode --guard --only message").expect(0).out())
        .isEqualTo("0x3807\n0x3807\n");
    assertThat(piping(image, "decode --guard --only codeword").expect(0).out()).isEqualTo(image);
    String wrong = String.join("\n", words.get(1), words.get(0), "0x0", "0xffffffff");
    assertThat(piping(wrong, "decode --guard --only message").expect(1).out())
        .isEqualTo("- uncorrectable\n".repeat(4));
    assertThat(piping("@4000 59c0a63f", "decode --guard").expect(2).err())
        .contains("--base 0x4000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw", "coe", "mif", "ihex", "memh"})
  void theWordsThatAnImageSkipsReadAsZero(String format) {
    String image =
        piping("@2 3807", "encode --guard --depth 4 --only codeword --output-format", format)
            .expect(0)
            .out();
    assertThat(piping(image, "decode --guard --only message --format", format).expect(0).out())
        .isEqualTo("0x0000\n0x0000\n0x3807\n0x0000\n");
    String mif = "WIDTH=16; DEPTH=4; CONTENT BEGIN 2 : 3807; END;";
    assertThat(piping(mif, "encode --guard --only codeword --output-format", format).out())
        .isEqualTo(image);
  }

  private String withAFaultyRam(String code, int width, int stages, String options)
      throws IOException {
    Layout layout = Layouts.of(code, width);
    muller(
            "generate --module dut --code",
            layout.code().option(),
            "--data-bits",
            width,
            "--stages",
            stages,
            options,
            "-o",
            folder)
        .expect(0);
    Files.copy(Path.of("src/test/resources/guard_tb.v"), folder.resolve("rtl/guard_tb.v"));
    String defines = "-s guard_tb -DN=%d -DK=%d -DSTAGES=%d".formatted(layout.n(), width, stages);
    return Icarus.simulate(folder, Icarus.arguments(defines, folder.resolve("rtl"))).output();
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "25, 16, 0, --style paper",
    "36, 64, 2, --target xilinx",
    "eg64, 32, 1, --target ice40"
  })
  void aStuckWordAndAStuckAddressLineAreFlagged(String code, int width, int stages, String design)
      throws IOException {
    assertThat(withAFaultyRam(code, width, stages, "--guard " + design)).contains("PASS");
  }

  @Wide
  @Test
  void withoutTheGuardTheyReadAsGood() throws IOException {
    assertThat(withAFaultyRam("25", 16, 0, "")).contains("FAIL");
  }
}

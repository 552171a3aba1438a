package muller.proof;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muller.Wide;
import muller.cli.Cli;
import muller.code.Guard;
import muller.code.Layout;
import muller.code.Layouts;
import muller.code.Word;
import muller.core.ModuleName;
import muller.core.Recipe;
import muller.toolchain.Abc;
import muller.toolchain.Yosys;
import muller.verilog.DecoderFunction;
import muller.verilog.UsersDecoder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Proves the guard's contract from the generated Verilog, for all data and 2^16 addresses.
 *
 * <p>The decoder and the encoder are proved. ABC proves that the datapath adds the guard to what it
 * writes and to what it decodes, and that the guard is affine. So the guard of each address bit
 * gives every word that a wrong address, zeros or ones can show the decoder, but for a codeword.
 * The flag does not depend on that, and is evaluated for each.
 */
@Wide
class GuardProofTest {
  private static final int ADDRESS_BITS = 16;

  @TempDir Path folder;

  private EditedCore generate(Layout layout) {
    Cli.muller(
            "generate --module dut --target ice40", Recipe.of(layout.withGuard(true)), "-o", folder)
        .expect(0);
    return new EditedCore(folder.resolve("rtl"), Recipe.of(layout));
  }

  private void proveDatapath(Layout layout) throws IOException {
    Files.copy(Path.of("src/test/resources/guard_properties.v"), folder.resolve("properties.v"));
    Yosys.run(
        folder,
        "read_verilog -defer +/ice40/cells_sim.v",
        "read_verilog -defer -DMULLER_FLATTEN rtl/dut.v rtl/dut_lut.v rtl/dut_encoder.v"
            + " rtl/dut_ram.v",
        "read_verilog -defer -formal -DN=%d -DK=%d properties.v".formatted(layout.n(), layout.k()),
        "hierarchy -top guard_properties; setattr -mod -unset keep_hierarchy; proc; flatten;"
            + " hierarchy -top guard_properties",
        Stream.of("received_i", "message_o", "corrected_o", "uncorrectable_o")
            .map("connect -nounset -set %s u_datapath.u_decoder.u_decoder.%<s"::formatted)
            .collect(joining("; ")),
        "async2sync; techmap; opt -fast -keepdc; dffunmap; aigmap; opt_clean; setundef -anyseq",
        "write_aiger -zinit guard.aig");
    assertThat(Abc.run(folder, "read guard.aig; strash; scorr; pdr -T 60"))
        .as("the datapath")
        .contains("Property proved");
  }

  /** At address 0, and then at each power of two. */
  private List<Word> guardsInVerilog(int n) throws IOException {
    List<String> script = new ArrayList<>();
    script.add("read_verilog -defer rtl/dut_ram.v");
    script.add("hierarchy -top dut_ram_guard -chparam AddressBits " + ADDRESS_BITS + "; proc");
    IntStream.rangeClosed(0, ADDRESS_BITS)
        .forEach(i -> script.add("eval -set address_i %d -show guard_o".formatted(1 << i >> 1)));
    return Pattern.compile("Eval result: .guard_o = (\\d+')?(\\d+)")
        .matcher(Yosys.run(folder, script.toArray(String[]::new)))
        .results()
        .map(found -> Word.of(n, new BigInteger(found.group(2), found.group(1) == null ? 10 : 2)))
        .toList();
  }

  private Predicate<Word> flagInVerilog(Layout layout) {
    List<Path> files =
        Stream.of("dut.v", "dut_lut.v").map(name -> folder.resolve("rtl/" + name)).toList();
    DecoderFunction decoder =
        UsersDecoder.read(files, new ModuleName("dut"), layout.n(), layout.k()).function();
    int[] flag = {decoder.flags[1]};
    // A Reed-Muller decoder's contract says as much.
    if (!layout.code().contract().flagsAll()) {
      LaneCode code = new LaneCode(new Specification(layout), 0, 1);
      assertThat(new MessageDependence(decoder.program, flag, code).of(flag[0], 0).rank()).isZero();
    }
    Map<Word, Boolean> known = new HashMap<>();
    return word ->
        known.computeIfAbsent(word, fresh -> decoder.program.evaluate(flag, fresh).bit(0) == 1);
  }

  private void proveFlags(Layout layout, List<Word> guards) {
    Predicate<Word> flagged = flagInVerilog(layout);
    Word ones = Word.where(layout.n(), bit -> true);
    int far = 0;
    int missed = 0;
    for (int address = 0; address < 1 << ADDRESS_BITS; address++) {
      Word change =
          Word.of(ADDRESS_BITS, address)
              .ones()
              .mapToObj(i -> guards.get(i + 1).plus(guards.get(0)))
              .reduce(Word.zero(layout.n()), Word::plus);
      Word guard = change.plus(guards.get(0));
      assertThat(flagged.test(guard) && flagged.test(guard.plus(ones))).as("stuck").isTrue();
      if (Integer.bitCount(address) > 2) {
        far++;
        missed += flagged.test(change) ? 0 : 1;
      } else {
        assertThat(flagged.test(change)).as("near").isEqualTo(address > 0);
      }
    }
    assertThat(100 * missed).as("far").isLessThanOrEqualTo(far);
  }

  private List<Word> prove(Layout layout) throws IOException {
    proveDatapath(layout);
    List<Word> guards = guardsInVerilog(layout.n());
    proveFlags(layout, guards);
    return guards;
  }

  @ParameterizedTest
  @CsvSource({"25, 0", "36, 32", "eg64, 32"})
  void theGeneratedVerilogKeepsTheContract(String code, int width) throws IOException {
    Layout layout = Layouts.of(code, width);
    assertThat(generate(layout).prove("").expect(0).out()).startsWith("PROVED");
    Guard model = new Guard(layout.withGuard(true));
    assertThat(prove(layout))
        .containsExactlyElementsOf(
            IntStream.rangeClosed(0, ADDRESS_BITS).mapToObj(i -> model.at(1 << i >> 1)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "ram_read_word_i ^ read_guard # ram_read_word_i # the datapath",
        "{write_address, read_address} # {read_address, read_address} # the datapath",
        "~^(address # ^(address # stuck",
        "(address & 32'h # (address & ~32'd4096 & 32'h # near"
      })
  void theProofFailsABrokenGuard(String sound, String broken, String step) throws IOException {
    Layout layout = Layouts.of("25", 0);
    generate(layout).replace("dut_ram", sound, broken);
    assertThatThrownBy(() -> prove(layout))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(step);
  }
}

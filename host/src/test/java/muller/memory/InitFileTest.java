package muller.memory;

import static java.util.stream.Collectors.joining;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muller.AlsoNewest;
import muller.Wide;
import muller.cli.Cli;
import muller.core.Icarus;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;
import muller.words.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a file to a loaded memory, and what a simulation makes of any other image. */
class InitFileTest {
  private static final String ENCODE = "encode --only codeword --output-format memh";
  private static final String MESSAGES = "0x13\n0xbeef\n0x0\n0x6f\n";

  @TempDir Path folder;

  /** It prints one word of a memory with these parameters. */
  private void writeBench(String parameters, int address) throws IOException {
    Files.writeString(
        folder.resolve("top.v"),
        """
        module top;
          dut_ram %s u_ram (.clk_i(1'b0));
          initial #1 begin
            $display("loaded %%h", u_ram.u_array.memory_q[%d]);
            $finish(0);
          end
        endmodule
        """
            .formatted(parameters, address));
  }

  private Runner.Outcome simulate(Path rtl) {
    return Icarus.simulate(folder, Icarus.arguments("-s top top.v", rtl));
  }

  private Runner.Outcome load(String layout, String image) throws IOException {
    muller("generate --module dut", layout, "-o", folder).expect(0);
    Files.writeString(folder.resolve("image"), image);
    writeBench("#(.Depth(4), .InitFile(\"image\"))", 1);
    return simulate(folder.resolve("rtl"));
  }

  private void assertStops(String layout, String image, String cause) throws IOException {
    Runner.Outcome outcome = load(layout, image);
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output()).contains(cause).doesNotContain("loaded");
  }

  private static String encoded(String layout) {
    return piping(MESSAGES, ENCODE, layout).expect(0).out();
  }

  private static String withoutComment(String image) {
    return image.substring(image.indexOf('\n') + 1);
  }

  @AlsoNewest
  @Test
  void oneCommandGoesFromAnElfFileToALoadedMemory() throws IOException {
    Path elf = Programs.bareMetal(folder, Programs.RISCV, Programs.RV32, 0x8000_0100L);
    Path core = folder.resolve("my core");
    String options = "--data-bits 32 --guard --depth 1024";
    Cli.Run run = muller("generate --module dut", options, "--init", elf, "-o", core).expect(0);
    assertThat(run.err()).contains("word 0 of the memory is at address 0x80000000");
    String image = Files.readString(core.resolve("rtl/dut.mem"));
    assertThat(image).isEqualTo(muller(ENCODE, options, elf).expect(0).out());
    assertThat(core.resolve("dut.core")).content().contains("rtl/dut.mem");
    for (String memory : "ram obi controller axi4l wishbone wishbone_pipelined".split(" ")) {
      assertThat(core.resolve("rtl/dut_" + memory + ".v"))
          .content()
          .contains("Depth       = 1024,", "InitFile    = \"dut.mem\",");
    }

    // Both tools run elsewhere, and find the image beside the Verilog.
    String firstInstruction = image.lines().toList().get(1 + 0x40);
    writeBench("", 0x40);
    assertThat(simulate(core.resolve("rtl")).require("vvp"))
        .isEqualTo("loaded " + firstInstruction + "\n");
    Yosys.run(
        folder,
        "read_verilog -defer \"my core/rtl/dut_ram.v\"; hierarchy -top dut_ram",
        "proc; opt_clean; memory_collect; write_verilog array.v");
    assertThat(folder.resolve("array.v")).content().contains("[64] = 54'h" + firstInstruction);
  }

  @Test
  void aRefusedImageChangesNothingAndALaterRunRemovesTheOldOne() throws IOException {
    String generate = "generate --module dut -o " + folder;
    piping(MESSAGES, generate, "--depth 16 --init -").expect(0);
    String before = Files.readString(folder.resolve("rtl/dut_ram.v"));
    assertThat(piping(MESSAGES, generate, "--depth 3 --init -").expect(2).err())
        .contains("address 0x3", "--depth");
    assertThat(piping(MESSAGES, generate, "--init -").expect(2).err()).contains("--depth");
    assertThat(piping(encoded(""), generate, "--data-bits 32 --depth 4 --init -").expect(2).err())
        .contains("already");
    assertThat(folder.resolve("rtl/dut_ram.v")).hasContent(before);
    assertThat(muller(generate, "--depth 8").expect(0).err()).contains("left out");
    assertThat(folder.resolve("rtl/dut.mem")).doesNotExist();
    assertThat(folder.resolve("rtl/dut_obi.v")).doesNotExist();
  }

  @Test
  void aFilesNameStaysAComment() throws IOException {
    Path file = Files.writeString(folder.resolve("a\nendmodule \"b\\"), MESSAGES);
    muller("generate --module dut --depth 4 -o", folder, "--init", file).expect(0);
    writeBench("", 0);
    assertThat(simulate(folder.resolve("rtl")).require("vvp")).contains("loaded");
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --data-bits 32 | 0 0 0 0 0 | address 0x4, beyond the memory's 4 words
          --data-bits 32 | /* @0 */ @100000000 0 | address 0x100000000, beyond
          --data-bits 32 | 00000013 00000013 00000000 | not encoded
          --data-bits 32 | 00000000100513 0000000000006f | not encoded
          --data-bits 64 | 00100513 6c6c6548 | not encoded
          --code 2,5 | 0013 beef | not encoded
          --data-bits 32 | 13 00 10 01 | not encoded
          --code 2,5 | 00100093 100804b7 6c6c6548 00a50533 | not encoded
          --code 2,5 | 01011001110000001010011000111111 | not a $readmemh file
          --code 2,5 | :0200000001A05D | not a $readmemh file
          """)
  void aSimulationStopsOnAWrongImage(String layout, String image, String cause) throws IOException {
    assertStops(layout, image, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --systematic | --code 2,5 | false
          --code 2,5 | --data-bits 16 | false
          --guard | --code 2,5 | false
          --code 2,5 | --guard | true
          --data-bits 32 | --data-bits 32 --code eg64 | true
          --data-bits 32 --code eg64 | --data-bits 32 | true
          """)
  void andOnOneOfAnotherLayout(String made, String memory, boolean showsWithoutComment)
      throws IOException {
    String image = encoded(made);
    assertStops(memory, image.replace("\n", " \r\n"), "was encoded with --code");
    assertThat(piping(image, "decode", memory).expect(2).err()).contains("were encoded with");
    if (showsWithoutComment) {
      assertStops(memory, withoutComment(image), "not encoded for this memory");
    }
  }

  @Test
  void andOnAGuardedOneThatLeavesWordsOut() throws IOException {
    assertStops("--guard", piping("0x13", ENCODE, "--guard").out(), "--depth 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--systematic", "--data-bits 64", "--data-bits 32 --guard"})
  void oldImagesAndDamagedOnesLoad(String layout) throws IOException {
    String old = withoutComment(encoded(layout));
    String damaged =
        old.lines()
            .map(word -> new BigInteger(word, 16).xor(BigInteger.valueOf(0x1111)).toString(16))
            .map(word -> "0".repeat(old.indexOf('\n') - word.length()) + word + " // hit\n")
            .collect(joining());
    for (String image : List.of(old, damaged, encoded(layout).replace("\n", "\r\n"))) {
      assertThat(load(layout, image).require("vvp")).startsWith("loaded");
    }
  }

  @Test
  void theLineThatTheRefusalGivesLetsAnyWordsLoad() throws IOException {
    String words = "00000013 00000013 0 0";
    String line =
        load("--data-bits 32", words)
            .output()
            .split("the line ")[1]
            .lines()
            .findFirst()
            .orElseThrow();
    assertThat(load("--data-bits 32", line + "\n" + words).require("vvp"))
        .contains("00000000000013");
    assertThat(load("--data-bits 32", "0 7 f 0").require("vvp")).contains("00000000000007");
  }

  @Wide
  @AlsoNewest
  @Test
  void verilatorFindsAndChecksTheImageToo() throws IOException {
    piping(MESSAGES, "generate --module dut --guard --depth 4 --init - -o", folder).expect(0);
    writeBench("", 1);
    String options = "--binary -Wno-fatal -Wno-lint --top-module top top.v";
    Tool.VERILATOR.run(
        folder,
        "verilator.log",
        Icarus.arguments(options, folder.resolve("rtl")).toArray(String[]::new));
    List<String> command = List.of(folder.resolve("obj_dir/Vtop").toString());
    assertThat(Runner.run(command, folder, "run.log", Runner.BUILD_DEADLINE).require("Vtop"))
        .contains("loaded " + encoded("--guard").lines().toList().get(2));
    for (String image : List.of(encoded(""), withoutComment(encoded("")), "@4 0")) {
      Files.writeString(folder.resolve("rtl/dut.mem"), image);
      assertThat(Runner.run(command, folder, "run.log", Runner.BUILD_DEADLINE).output())
          .contains("InitFile dut.mem")
          .doesNotContain("loaded");
    }
  }
}

package muller.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import muller.Wide;
import muller.cli.Cli;
import muller.code.Layout;
import muller.code.ReedMullerCode;
import muller.code.Word;
import muller.core.Icarus;
import muller.model.Expected;
import muller.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plausible slips in real cores and their wrappers. Whatever prove lets pass, Icarus runs on every
 * input against the model. -Dmutants=N tries more of them.
 */
class MutantsTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 25);

  /** What is found in a line of logic, and what a slip makes of it. */
  private static final List<String> SLIPS =
      List.of(
          " & -> | ",
          " \\| -> & ",
          " \\^ -> | ",
          " \\| -> ^ ",
          "~->",
          "!(?=\\w)->",
          " && -> || ",
          "\\[0]->[1]",
          "\\[1]->[0]",
          "\\[2]->[3]",
          "_bit0\\b->_bit1",
          "\\[in_i]->[~in_i]",
          "_q2\\b->_q",
          " \\| \\w+(?=;)->",
          "\\|(?=\\w)->&",
          "\\|(?=\\w)->^",
          " \\? 0 -> ? 1 ",
          "!rst_i && ->",
          "\\bcorrected\\b->uncorrectable",
          "\\buncorrectable\\b->corrected");

  private static final String BENCH =
      """
      module bench;
        reg clk = 0, rst = 1, valid = 1;
        reg [%1$d-1:0] word = 0;
        wire answered, corrected, uncorrectable;
        wire [%1$d-1:0] codeword;
        wire [%2$d-1:0] message;
        integer i;
        %3$s u (%4$s.received_i(word), .codeword_o(codeword), .message_o(message),
            .corrected_o(corrected), .uncorrectable_o(uncorrectable));
        initial for (i = -1; i < (1 << %1$d) + 4; i = i + 1) begin
          {rst, valid, word} = {i < 0, i < 1 << %1$d, i[%1$d-1:0] * %1$d'd77};
          #1 if (i >= 0 && %5$s) $display("%%h %%h %%b%%b", codeword, message, corrected, uncorrectable);
          clk = 1;
          #1 clk = 0;
        end
      endmodule
      """;

  @TempDir Path folder;

  /** Whether the simulation meets the contract on every input. */
  private boolean simulatesRight(Layout layout, String top, boolean clocked) throws IOException {
    Path bench =
        Files.writeString(
            folder.resolve("bench.v"),
            BENCH.formatted(
                layout.n(),
                layout.k(),
                top,
                clocked ? ".clk_i(clk), .rst_i(rst), .valid_i(valid), .valid_o(answered), " : "",
                clocked ? "answered !== 0" : "valid"));
    List<String> lines =
        Icarus.simulate(folder, Icarus.arguments("-s bench " + bench, folder.resolve("rtl")))
            .require("vvp")
            .lines()
            .toList();
    Model model = new Model(layout);
    return lines.size() == 1 << layout.n()
        && IntStream.range(0, lines.size())
            .allMatch(
                i -> {
                  Expected due = model.decode(Word.of(layout.n(), 77L * i));
                  return due.uncorrectable()
                      ? lines.get(i).endsWith(" 01")
                      : lines
                          .get(i)
                          .equals(
                              "%s %s %d0"
                                  .formatted(
                                      due.codeword().hexDigits(),
                                      due.message().hexDigits(),
                                      due.corrected() ? 1 : 0));
                });
  }

  private static List<String> mutantsOf(String text) {
    List<String> mutants = new ArrayList<>();
    for (String slip : SLIPS) {
      String[] parts = slip.split("->", -1);
      Pattern.compile(parts[0])
          .matcher(text)
          .results()
          .filter(
              found ->
                  text.substring(text.lastIndexOf('\n', found.start()) + 1, found.start())
                      .matches("[^/]*(=|\\.in_i|Table)[^/]*"))
          .forEach(
              found ->
                  mutants.add(
                      text.substring(0, found.start()) + parts[1] + text.substring(found.end())));
    }
    Collections.shuffle(mutants, new Random(1));
    return mutants.subList(0, Math.min(MUTANTS, mutants.size()));
  }

  private void assertNoWrongMutantPasses(
      Layout layout, String code, String top, String file, boolean clocked) throws IOException {
    Path mutated = folder.resolve("rtl/" + file + ".v");
    assertThat(simulatesRight(layout, top, clocked)).isTrue();
    int caught = 0;
    for (String mutant : mutantsOf(Files.readString(mutated))) {
      Files.writeString(mutated, mutant);
      Cli.Run run = EditedCore.prove(folder.resolve("rtl"), top, code);
      assertThat(run.exitCode()).as(run.err() + mutant).isBetween(0, 2);
      if (run.exitCode() == 0) {
        assertThat(run.out()).as(mutant).startsWith("PROVED");
        assertThat(simulatesRight(layout, top, clocked)).as(mutant).isTrue();
      } else if (run.out().startsWith("FAIL") && caught++ == 0 && !file.endsWith("_lut")) {
        assertThat(simulatesRight(layout, top, clocked)).as(mutant).isFalse();
      }
    }
    assertThat(caught).isPositive();
  }

  @Wide
  @ParameterizedTest
  @CsvSource({
    "4, '', dut", "4, --style paper --stages 2, dut", "6, --style small --target ice40, dut",
    "5, --stages 2 --decoder chen, dut", "4, --target gowin, dut_lut", "4, --target xilinx, dut_lut"
  })
  void inACore(int bits, String design, String file) throws IOException {
    String code = "--code 1,3 --data-bits " + bits;
    EditedCore.generate(folder, code, design);
    assertNoWrongMutantPasses(
        Layout.shortened(new ReedMullerCode(1, 3), bits),
        code,
        "dut",
        file,
        design.contains("--stages"));
  }

  @Wide
  @Test
  void inAWrapperRoundTwoLanes() throws IOException {
    EditedCore.generate(folder, "--code 1,3 --data-bits 3", "");
    Files.writeString(folder.resolve("rtl/pair.v"), LanesTest.pairOf(7, 3));
    assertNoWrongMutantPasses(
        Layout.shortened(new ReedMullerCode(1, 3), 6),
        "--code 1,3 --data-bits 6",
        "pair",
        "pair",
        false);
  }
}

package muller.verilog;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps every x that a simulator would give. To Yosys an x is a free choice, and its mapping to
 * gates chooses silently: for an index outside a vector, a division by zero, or a sum with an x.
 */
final class UndefinedBits {
  private static final String CELL =
      """
      (* techmap_celltype = "$%1$s" *)
      module with_x_%1$s (A, B, Y);
        parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
        input [A_WIDTH-1:0] A;
        input [B_WIDTH-1:0] B;
        output [Y_WIDTH-1:0] Y;
        wire [Y_WIDTH-1:0] plain, covered;
      %2$s
      endmodule
      """;

  private static final String OPERATION =
      """
        \\$%s #(.A_SIGNED(A_SIGNED), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH), .B_WIDTH(B_WIDTH),
            .Y_WIDTH(Y_WIDTH)) u_%2$s (.A(%3$s), .B(B), .Y(%2$s));
      """;

  // An XOR of a bit with itself is 0, unless the bit is x.
  private static final String SPOILED =
      """
        wire parity = ^%s;
        assign Y = plain ^ {Y_WIDTH{parity ^ parity}} %s;
      """;

  private static final String NEGATION =
      """
      (* techmap_celltype = "$neg" *)
      module with_x_neg (A, Y);
        parameter A_SIGNED = 0, A_WIDTH = 1, Y_WIDTH = 1;
        input [A_WIDTH-1:0] A;
        output [Y_WIDTH-1:0] Y;
        wire [Y_WIDTH-1:0] plain;
        \\$neg #(.A_SIGNED(A_SIGNED), .A_WIDTH(A_WIDTH), .Y_WIDTH(Y_WIDTH)) u (.A(A), .Y(plain));
      %s
      endmodule
      """;

  // To a simulator, no defined bit is identical to an x or a z. Synthesis may choose those.
  private static final String IDENTITY =
      """
      (* techmap_celltype = "$eqx $nex" *)
      module with_x_identity (A, B, Y);
        parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
        parameter _TECHMAP_CELLTYPE_ = "";
        parameter [A_WIDTH-1:0] _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0;
        parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
        input [A_WIDTH-1:0] A;
        input [B_WIDTH-1:0] B;
        output [Y_WIDTH-1:0] Y;
        localparam Fixed = {_TECHMAP_CONSTMSK_A_, _TECHMAP_CONSTMSK_B_};
        wire _TECHMAP_FAIL_ = ^({_TECHMAP_CONSTVAL_A_, _TECHMAP_CONSTVAL_B_} & Fixed) !== 1'bx;
        wire [Y_WIDTH-1:0] plain = _TECHMAP_CELLTYPE_ == "$nex";
      %s
      endmodule
      """;

  private UndefinedBits() {}

  /** The commands that turn each x into an $anyseq cell, which no later pass can choose for. */
  static List<String> script(Path folder, boolean simulated) throws IOException {
    String outside = "^ (~covered & {Y_WIDTH{1'bx}})";
    Files.writeString(
        folder.resolve("with_x.v"),
        cells("add sub mul lt le gt ge", "{A, B}", "")
            + cells("div mod divfloor modfloor", "{A, B}", "^ {Y_WIDTH{B ? 1'b0 : 1'bx}}")
            + cells("shl shr sshl sshr shift", "B", "")
            + (simulated ? IDENTITY.formatted(SPOILED.formatted("({A, B} & ~Fixed)", "")) : "")
            + NEGATION.formatted(SPOILED.formatted("A", ""))
            + CELL.formatted(
                "shiftx",
                OPERATION.formatted("shift", "plain", "A")
                    + OPERATION.formatted("shift", "covered", "{A_WIDTH{1'b1}}")
                    + SPOILED.formatted("B", outside)));
    return List.of("techmap -max_iter 1 -map with_x.v", "setundef -anyseq");
  }

  /** Cells whose whole result is x if an operand has one, or if the term {@code also} adds one. */
  private static String cells(String types, String operands, String also) {
    return Stream.of(types.split(" "))
        .map(
            type ->
                CELL.formatted(
                    type,
                    OPERATION.formatted(type, "plain", "A") + SPOILED.formatted(operands, also)))
        .collect(joining());
  }
}

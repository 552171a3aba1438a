// Compares two values byte by byte. As a separate module, each byte maps to two levels of LUTs.
`ifndef MULLER_FLATTEN
(* keep_hierarchy = "yes", syn_hier = "hard" *)
`endif
module NAME_ram_compare #(
  parameter Bits  = 8,
  parameter Bytes = (Bits + 7) / 8
) (
  input  wire [Bits-1:0]  a_i,
  input  wire [Bits-1:0]  b_i,
  output wire [Bytes-1:0] equal_o
);

  genvar i;
  generate
    for (i = 0; i < Bytes; i = i + 1) begin : gen_bytes
      localparam Top = 8 * i + 7 < Bits ? 8 * i + 7 : Bits - 1;
      assign equal_o[i] = a_i[Top:8*i] == b_i[Top:8*i];
    end
  endgenerate

endmodule

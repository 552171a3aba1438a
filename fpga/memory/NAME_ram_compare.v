// Compares two values byte by byte. The boundary keeps each byte at two levels of LUTs, where
// synthesis would otherwise make one long chain.
module NAME_ram_compare #(
  parameter Bits  = 8,
  parameter Bytes = (Bits + 7) / 8
) (
  input  wire [Bits-1:0]  a_i,
  input  wire [Bits-1:0]  b_i,
  output wire [Bytes-1:0] equal_o
);

  wire [Bytes-1:0] equal;

  genvar i;
  generate
    for (i = 0; i < Bytes; i = i + 1) begin : gen_bytes
      localparam Top = 8 * i + 7 < Bits ? 8 * i + 7 : Bits - 1;
      assign equal[i] = a_i[Top:8*i] == b_i[Top:8*i];
    end
  endgenerate

  NAME_ram_boundary #(
    .Bits(Bytes)
  ) u_equal (
    .in_i (equal),
    .out_o(equal_o)
  );

endmodule

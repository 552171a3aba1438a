// A TMR register (triple modular redundancy): a majority vote masks the upset of one flip-flop.
module NAME_ram_triple #(
  parameter Bits = 1
) (
  input  wire            clk_i,
  input  wire [Bits-1:0] d_i,
  output wire [Bits-1:0] q_o
);

  // Each attribute stops some tools from merging the copies. Yosys needs its keep on the blocks.
  (* keep, dont_touch = "true", preserve, syn_preserve = 1 *) reg [Bits-1:0] a_q, b_q, c_q;
  initial {a_q, b_q, c_q} = 0;

  (* keep *) always @(posedge clk_i) a_q <= d_i;
  (* keep *) always @(posedge clk_i) b_q <= d_i;
  (* keep *) always @(posedge clk_i) c_q <= d_i;

  assign q_o = (a_q & b_q) | (a_q & c_q) | (b_q & c_q);

endmodule

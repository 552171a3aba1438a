// Carries a read's guard beside its word. Each bit has flip-flops of its own, even if it equals
// another, so that an upset is one bit error. All guards have one parity, which then shows it.
module NAME_ram_guard_delay #(
  parameter N      = 54,
  parameter Stages = 0
) (
  input  wire         clk_i,
  input  wire [N-1:0] guard_i,
  output wire [N-1:0] at_ram_o,    // One cycle later, beside the RAM's word.
  output wire [N-1:0] at_result_o, // Beside the decoder's result,
  output wire         upset_o      // which was then made from a word with one error more.
);

  // The bits that depend on the address.
  localparam [N-1:0] Varying = 54'h1;
  localparam Parity = 1'b0;

  genvar j;
  generate
    for (j = 0; j < N; j = j + 1) begin : gen_bits
      if (Varying[j]) begin : gen_register
        (* keep, dont_touch = "true", preserve, syn_preserve = 1 *) reg [Stages:0] line_q;
        initial line_q = 0;

        (* keep *) always @(posedge clk_i) begin
          line_q <= line_q << 1;
          line_q[0] <= guard_i[j];
        end
        assign {at_result_o[j], at_ram_o[j]} = {line_q[Stages], line_q[0]};
      end else begin : gen_constant
        assign {at_result_o[j], at_ram_o[j]} = {2{guard_i[j]}};
      end
    end
  endgenerate

  NAME_ram_delay #(
    .Cycles(Stages)
  ) u_upset (
    .clk_i  (clk_i),
    .clear_i(1'b0),
    .d_i    (^at_ram_o != Parity),
    .q_o    (upset_o)
  );

endmodule

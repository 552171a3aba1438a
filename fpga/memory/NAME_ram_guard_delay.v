// Delays a read's address guard along with its word. Each bit has its own flip-flops, even if it
// equals another, so an upset is a single-bit error. All guards have one parity, which detects it.
module NAME_ram_guard_delay #(
  parameter N      = 54,
  parameter Stages = 0
) (
  input  wire         clk_i,
  input  wire [N-1:0] guard_i,
  output wire [N-1:0] at_ram_o,     // One cycle later, with the RAM's read data.
  output wire [N-1:0] at_result_o,  // With the decoder's result.
  output wire         upset_o       // That result came from a word with one more error.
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

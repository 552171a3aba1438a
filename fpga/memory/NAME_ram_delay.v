// Delays a value by any number of cycles, including none. Its initial value is 0.
module NAME_ram_delay #(
  parameter Bits   = 1,
  parameter Cycles = 1
) (
  input  wire            clk_i,
  input  wire            clear_i,
  input  wire [Bits-1:0] d_i,
  output wire [Bits-1:0] q_o
);

  generate
    if (Cycles == 0) begin : gen_wires
      wire unused = clk_i || clear_i;
      assign q_o = d_i;
    end else begin : gen_registers
      reg [Cycles*Bits-1:0] line_q;
      initial line_q = 0;

      always @(posedge clk_i) begin
        line_q <= line_q << Bits;
        line_q[Bits-1:0] <= d_i;
        if (clear_i) line_q <= 0;
      end
      assign q_o = line_q[(Cycles-1)*Bits+:Bits];
    end
  endgenerate

endmodule

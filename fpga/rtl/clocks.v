// The system clock, which is the board's own divided by a power of two, and the PLL's fast clock.
// Each family supplies the module pll.

`default_nettype none

module clocks #(
  parameter DivideBits = 0,
  parameter Pll        = 0  // 0: none. 1: fed from the fabric. 2: fed from its own pad.
) (
  input  wire pin_i,
  output wire clk_o,
  output wire fast_clk_o,
  output wire locked_o
);

  wire board_clk;

  generate
    if (Pll != 0) begin : gen_pll
      pll #(
        .FromPad(Pll == 2)
      ) u_pll (
        .pin_i      (pin_i),
        .board_clk_o(board_clk),
        .fast_clk_o (fast_clk_o),
        .locked_o   (locked_o)
      );
    end else begin : gen_no_pll
      assign board_clk = pin_i;
      assign {fast_clk_o, locked_o} = 0;
    end

    if (DivideBits == 0) begin : gen_direct
      assign clk_o = board_clk;
    end else begin : gen_divided
      reg [DivideBits-1:0] divider_q;
      initial divider_q = 0;
      always @(posedge board_clk) divider_q <= divider_q + 1'b1;
      assign clk_o = divider_q[DivideBits-1];
    end
  endgenerate

endmodule

`default_nettype wire

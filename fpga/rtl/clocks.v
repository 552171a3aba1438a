// The system clock, which is the board's own divided by a power of two, and the PLL's fast clock.
// The host sets the PLL's dividers in the netlist, so that one synthesis serves every period.

`default_nettype none

module clocks #(
  parameter DivideBits = 0,
  parameter Pll        = 0  // 0: none. 1: fed from the fabric. 2: fed from its own pad.
) (
  input  wire pin_i,
  output wire clk_o,
  output wire fast_clk_o
);

  wire board_clk;

  generate
    if (Pll == 2) begin : gen_pad_pll
      // This PLL takes the pad for itself, and hands the board's clock on through port A.
      SB_PLL40_2_PAD #(
        .FEEDBACK_PATH("SIMPLE")
      ) u_pll (
        .PACKAGEPIN   (pin_i),
        .PLLOUTGLOBALA(board_clk),
        .PLLOUTGLOBALB(fast_clk_o),
        .RESETB       (1'b1),
        .BYPASS       (1'b0)
      );
    end else if (Pll == 1) begin : gen_core_pll
      assign board_clk = pin_i;
      SB_PLL40_CORE #(
        .FEEDBACK_PATH("SIMPLE")
      ) u_pll (
        .REFERENCECLK(pin_i),
        .PLLOUTGLOBAL(fast_clk_o),
        .RESETB      (1'b1),
        .BYPASS      (1'b0)
      );
    end else begin : gen_no_pll
      assign board_clk = pin_i;
      assign fast_clk_o = 1'b0;
    end

    if (DivideBits == 0) begin : gen_direct
      assign clk_o = board_clk;
    end else begin : gen_divided
      reg [DivideBits-1:0] divider_q = 0;
      always @(posedge board_clk) divider_q <= divider_q + 1'b1;
      assign clk_o = divider_q[DivideBits-1];
    end
  endgenerate

endmodule

`default_nettype wire

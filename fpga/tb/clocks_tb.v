// Each kind of PLL passes the clock on and drives the fast one, and the divider divides.
module clocks_tb;
  `include "check.vh"

  wire [2:0] system, fast;

  genvar g;
  for (g = 0; g < 3; g = g + 1) begin : gen_pll
    clocks #(.DivideBits(g), .Pll(g)) u_dut (.pin_i(clk), .clk_o(system[g]), .fast_clk_o(fast[g]));

    integer edges = 0;
    always @(posedge system[g]) edges = edges + 1;
  end

  initial begin
    tick(64);
    check(gen_pll[0].edges == 64 && gen_pll[1].edges == 32 && gen_pll[2].edges == 16, "division");
    @(negedge clk) #1 check(fast === 3'b110, "the fast clock comes from a PLL");
    pass;
  end
endmodule

// A Wishbone memory without protection, as it is usually written.
module core_wishbone #(
  parameter Depth = 256
) (
  input  wire                   clk_i, rst_i, wb_cyc_i, wb_stb_i, wb_we_i,
  input  wire [$clog2(Depth):0] wb_adr_i,
  input  wire [3:0]             wb_sel_i,
  input  wire [31:0]            wb_dat_i,
  output reg  [31:0]            wb_dat_o,
  output reg                    wb_ack_o,
  output wire                   wb_err_o, irq_o, fatal_o
);
  reg [31:0] memory[0:Depth-1];
  wire [$clog2(Depth)-1:0] address = wb_adr_i[$clog2(Depth)-1:0];
  wire asked = wb_cyc_i && wb_stb_i && !wb_ack_o;
  assign {wb_err_o, irq_o, fatal_o} = 0;
  initial wb_ack_o = 0;

  integer b;
  always @(posedge clk_i) begin
    wb_ack_o <= asked && !rst_i;
    if (!wb_we_i) wb_dat_o <= memory[address];
    for (b = 0; b < 4; b = b + 1) begin
      if (asked && wb_we_i && wb_sel_i[b]) memory[address][8*b+:8] <= wb_dat_i[8*b+:8];
    end
  end
endmodule

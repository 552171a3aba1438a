// An OBI memory without protection, as it is usually written.
module core_obi #(
  parameter Depth = 256
) (
  input  wire                     clk_i, rst_i, req_i, we_i,
  input  wire [$clog2(Depth)+2:0] addr_i,
  input  wire [3:0]               be_i,
  input  wire [31:0]              wdata_i,
  output reg  [31:0]              rdata_o,
  output reg                      rvalid_o,
  output wire                     gnt_o, err_o, irq_o, fatal_o
);
  reg [31:0] memory[0:Depth-1];
  wire [$clog2(Depth)-1:0] address = addr_i[$clog2(Depth)+1:2];
  assign {gnt_o, err_o, irq_o, fatal_o} = {req_i, 3'b0};

  integer b;
  always @(posedge clk_i) begin
    rvalid_o <= req_i && !rst_i;
    if (!we_i) rdata_o <= memory[address];
    for (b = 0; b < 4; b = b + 1) begin
      if (req_i && we_i && be_i[b]) memory[address][8*b+:8] <= wdata_i[8*b+:8];
    end
  end
endmodule

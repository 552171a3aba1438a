// A synthesis boundary: wires that the optimiser cannot see through. A check behind them looks at
// the real nets, and is neither removed as always true nor merged with the logic that it checks.
//
// Each is a LUT, because Yosys's synth_gowin puts I/O buffers on the ports of a kept module.
module NAME_ram_boundary #(
  parameter Bits = 1
) (
  input  wire [Bits-1:0] in_i,
  output wire [Bits-1:0] out_o
);

`ifdef SYNTHESIS
  genvar i;
  generate
    for (i = 0; i < Bits; i = i + 1) begin : gen_buffers
      (* keep *) LUT1 #(
        .INIT(2'b10)
      ) u_buffer (
        .I0(in_i[i]),
        .F (out_o[i])
      );
    end
  endgenerate
`else
  (* syn_keep = 1 *) wire [Bits-1:0] kept;
  assign kept = in_i;
  assign out_o = kept;
`endif

endmodule

"""DXF for CAD programs and for cutting machines. Only the painter and what uses it import ezdxf."""

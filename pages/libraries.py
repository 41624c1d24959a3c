"""Libraries: why resizers disagree, and which one made an image."""

from ui.libraries.views import TOOL, TOOLS
from ui.shell import start_page

start_page("Libraries")
show = TOOLS[TOOL.buttons(label_visibility="collapsed")]
show()

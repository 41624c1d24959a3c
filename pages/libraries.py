"""Libraries: why resizers disagree, and which one made an image."""

from ui.libraries.views import TOOLS
from ui.shell import start_page
from ui.state.checked_pair import TOOL

start_page("Libraries")
show = TOOLS[TOOL.buttons(label_visibility="collapsed")]
show()
